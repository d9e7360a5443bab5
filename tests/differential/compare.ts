import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import type { Script } from '../../harness/sessions/job.js';
import type { Runner } from '../../harness/sessions/runner.js';
import { useEngine } from '../support/engines.js';
import { pageJob } from '../support/page.js';
import { runPrograms } from './interpreter.js';
import {
  programs as standardPrograms,
  programsOnATree,
  programsWithAccidents,
} from './programs.js';

const BATCH = 500;

export interface Sample {
  programs: fc.Arbitrary<any>;
  settings: { seed: number; numRuns: number };
  /** What the programs may use. */
  has: object;
}

/** `share` of the usual number of programs. */
export const sampleOf = (
  programs,
  share = 1,
  has: object = { EventTarget: true, AbortController: true },
): Sample => ({
  programs,
  has,
  settings: {
    seed: Number(process.env.ONCE_SEED ?? 20160408),
    numRuns: Math.ceil(Number(process.env.ONCE_PROGRAMS ?? 2000) * share),
  },
});

const drawn = new WeakMap<Sample, object[]>();

function programsIn(sample: Sample) {
  if (!drawn.has(sample)) drawn.set(sample, fc.sample(sample.programs, sample.settings));
  return drawn.get(sample)!;
}

/** Traces the sample in batches. Only a program that shrinking makes up costs a page of its own. */
export async function tracer(given: Sample, runner: Runner, scripts: Script[]) {
  const { has } = given;
  const known = new Map<string, string[]>();
  const run = async (batch: object[]) => {
    const input = { programs: batch, has, copy: scripts[0]?.code ?? '' };
    const traces = (await runner.run(pageJob(scripts, runPrograms, { input }))) as string[][];
    batch.forEach((program, index) => known.set(JSON.stringify(program), traces[index]));
  };
  const sample = programsIn(given);
  for (let start = 0; start < sample.length; start += BATCH)
    await run(sample.slice(start, start + BATCH));
  return async (program: object) => {
    if (!known.has(JSON.stringify(program))) await run([program]);
    return known.get(JSON.stringify(program))!;
  };
}

export type Tracer = Awaited<ReturnType<typeof tracer>>;

/** Finds a program whose traces differ, and shrinks it. */
export const findDifference = (
  { programs, settings }: Sample,
  expectedOf: Tracer,
  actualOf: Tracer,
) =>
  fc.check(
    fc.asyncProperty(programs, async (program) => {
      const [expected, actual] = [await expectedOf(program), await actualOf(program)];
      if (!isDeepStrictEqual(actual, expected))
        throw new Error(JSON.stringify({ expected, actual }));
    }),
    settings,
  );

export async function expectSameTraces(sample: Sample, expectedOf: Tracer, actualOf: Tracer) {
  const all = programsIn(sample);
  const [expected, actual] = await Promise.all(
    [expectedOf, actualOf].map((traceOf) => Promise.all(all.map(traceOf))),
  );
  if (!isDeepStrictEqual(actual, expected)) {
    const details = await findDifference(sample, expectedOf, actualOf);
    expect.fail(`${fc.defaultReportMessage(details)}\n${String(details.errorInstance)}`);
  }
  expect(all).to.have.length(sample.settings.numRuns);
  const calls = expected.flat().filter((line) => line.includes('phase')).length;
  expect(calls / all.length, 'listener calls for each program').to.be.above(4);
}

/** A worker keeps these for all the engines that it tests. */
export const SAMPLES = {
  plain: sampleOf(standardPrograms),
  accidents: sampleOf(programsWithAccidents, 0.1),
  tree: sampleOf(programsOnATree, 0.5),
};

const controls = new Map<Sample, Tracer>();

/** The traces of unpatched current Chromium. */
export async function controlFor(context: Mocha.Context, sample: Sample) {
  const chromium = await useEngine(context, 'chromium');
  if (!controls.has(sample)) controls.set(sample, await tracer(sample, chromium, []));
  return controls.get(sample)!;
}
