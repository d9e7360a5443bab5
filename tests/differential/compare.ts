import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import type { Script } from '../../harness/sessions/job.js';
import type { Runner } from '../../harness/sessions/runner.js';
import { pageJob } from '../support/page.js';
import { runPrograms } from './interpreter.js';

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

/** Traces the sample in batches. Only a program that shrinking makes up costs a page of its own. */
export async function tracer(
  { programs, settings, has }: Sample,
  runner: Runner,
  scripts: Script[],
) {
  const known = new Map<string, string[]>();
  const run = async (batch: object[]) => {
    const input = { programs: batch, has, copy: scripts[0]?.code ?? '' };
    const traces = (await runner.run(pageJob(scripts, runPrograms, { input }))) as string[][];
    batch.forEach((program, index) => known.set(JSON.stringify(program), traces[index]));
  };
  const sample = fc.sample(programs, settings);
  for (let start = 0; start < sample.length; start += BATCH)
    await run(sample.slice(start, start + BATCH));
  return async (program: object) => {
    if (!known.has(JSON.stringify(program))) await run([program]);
    return known.get(JSON.stringify(program))!;
  };
}

export type Tracer = Awaited<ReturnType<typeof tracer>>;

export async function compare(
  { programs, settings }: Sample,
  expectedOf: Tracer,
  actualOf: Tracer,
) {
  let calls = 0;
  const property = fc.asyncProperty(programs, async (program) => {
    const [expected, actual] = [await expectedOf(program), await actualOf(program)];
    calls += expected.filter((line) => line.includes('phase')).length;
    if (!isDeepStrictEqual(actual, expected)) throw new Error(JSON.stringify({ expected, actual }));
  });
  return { details: await fc.check(property, settings), calls };
}

export async function expectSameTraces(sample: Sample, expectedOf: Tracer, actualOf: Tracer) {
  const { details, calls } = await compare(sample, expectedOf, actualOf);
  if (details.failed)
    expect.fail(`${fc.defaultReportMessage(details)}\n${String(details.errorInstance)}`);
  expect(details.numRuns).to.equal(sample.settings.numRuns);
  expect(calls / details.numRuns, 'listener calls for each program').to.be.above(4);
}
