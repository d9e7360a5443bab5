// Describes every test for the reports: its title, feature, steps and source.
import { readdirSync, readFileSync } from 'node:fs';
import type { Catalog } from '../../harness/matrix/catalog.js';
import { nameOf, nodesIn, readSource, type Node } from '../syntax.js';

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

/** A test, or a function or constant that tests use. */
interface Piece {
  name: string;
  text: string;
  /** The names that it uses. */
  uses: string[];
}

function piecesIn(file: string): { tests: Piece[]; helpers: Map<string, Piece> } {
  const { module, textOf } = readSource(`${SUITE}/${file}`);
  const [tests, helpers] = [[] as Piece[], new Map<string, Piece>()];
  let end = 1;
  for (const statement of module.body as Node[]) {
    const node: Node = statement['declaration'] ?? statement;
    const comment = textOf({ start: end, end: statement.span.start })
      .split('\n\n')
      .at(-1)!
      .trimStart();
    end = statement.span.end;
    // A property's name has no `ctxt`, since it belongs to no scope.
    const uses = [...nodesIn(node)].flatMap((each) =>
      each.type === 'Identifier' && 'ctxt' in each ? each['value'] : [],
    );
    const call = node['expression'];
    const name = nameOf(node['declarations']?.[0] ?? node);
    if (['test', 'targetTest'].includes(call?.callee?.value))
      tests.push({ name: call.arguments[0].expression.value, text: textOf(node.span), uses });
    else if (name) helpers.set(name, { name, text: comment + textOf(node.span), uses });
  }
  return { tests, helpers };
}

/** Adds the helpers that a test names, and those of its own file that they name in turn. */
function withHelpers(test: Piece, local: Map<string, Piece>, shared: Map<string, Piece>): string {
  const names = new Set(test.uses);
  for (const name of names) for (const each of local.get(name)?.uses ?? []) names.add(each);
  const helpers = [...names].flatMap((name) => (local.get(name) ?? shared.get(name))?.text ?? []);
  return [
    test.text,
    ...(helpers.length > 0 ? ['// The helpers that it calls:'] : []),
    ...helpers,
  ].join('\n\n');
}

function sourcesById(): Map<string, string> {
  const shared = new Map(
    ['platform', 'tools', 'transfers'].flatMap((name) => [
      ...piecesIn(`support/${name}.ts`).helpers,
    ]),
  );
  const files = readdirSync(SUITE).filter((name) => name.endsWith('.ts'));
  return new Map(
    files
      .map(piecesIn)
      .flatMap(({ tests, helpers }) =>
        tests.map((test) => [test.name, withHelpers(test, helpers, shared)]),
      ),
  );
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
