// Describes every test for the reports: its title, feature, steps and source.
import { readdirSync, readFileSync } from 'node:fs';
import type { Catalog } from '../../harness/matrix/catalog.js';

const SUITE = 'tests/conformance';

/** By the first part of a test's id. */
const FEATURES: Record<string, string> = {
  options: 'listeners',
  identity: 'listeners',
  callback: 'listeners',
  targets: 'listeners',
  once: 'once',
  passive: 'passive',
  'default-passive': 'passive',
  signal: 'signal',
  'event-target': 'constructors',
  event: 'constructors',
  'media-query': 'constructors',
  abort: 'abort',
  fetch: 'abort',
  'function-once': 'Function.once',
};

/** A test is one top-level call. The formatter puts its closing bracket at the start of a line. */
const TEST_CALL = /^(?:test|targetTest)\(\s*'([^']+)'[\s\S]*?^\}?\);$/gm;

function sourcesById(): Map<string, string> {
  const files = readdirSync(SUITE).filter((name) => name.endsWith('.ts'));
  const calls = files.flatMap((name) => [
    ...readFileSync(`${SUITE}/${name}`, 'utf8').matchAll(TEST_CALL),
  ]);
  return new Map(calls.map(([source, id]) => [id!, source]));
}

export function buildCatalog(): Catalog {
  // Required, not imported, because tests are not type-checked.
  const { tests } = require(`../../${SUITE}/index.ts`) as {
    tests: { id: string; title: string; steps: string[] }[];
  };
  const { STEPS, SPEC_COMMIT } = require(`../../${SUITE}/support/steps.ts`) as {
    STEPS: Record<string, { title: string; url: string }>;
    SPEC_COMMIT: string;
  };
  const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
  const sources = sourcesById();

  const described = tests.map(({ id, title, steps }, index) => {
    const fail = (problem: string): never => {
      throw new Error(`The test ${id} ${problem}`);
    };
    if (tests.findIndex((other) => other.id === id) !== index) fail('is defined twice');
    if (steps.length === 0) fail('names no step');
    const feature = FEATURES[id.split('/')[0]!] ?? fail('has no feature');
    return {
      id,
      title,
      feature,
      proposal: feature === 'Function.once',
      steps: steps.map((step) => ({
        id: step,
        ...(STEPS[step] ?? fail(`names the unknown step ${step}`)),
      })),
      source: sources.get(id.split('@')[0]!) ?? fail('is not a top-level call'),
    };
  });
  return { suite: { version, specCommit: SPEC_COMMIT }, tests: described };
}
