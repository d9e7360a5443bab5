import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import type { Script } from '../../harness/sessions/job.js';
import type { Runner } from '../../harness/sessions/runner.js';
import { itIn, LEGACY, useEngine } from '../support/engines.js';
import { dist, pageJob, POLYFILL } from '../support/page.js';
import { runPrograms } from './interpreter.js';
import { programs } from './programs.js';

const settings = {
  seed: Number(process.env.ONCE_SEED ?? 20160408),
  numRuns: Number(process.env.ONCE_PROGRAMS ?? 2000),
};
const BATCH = 500;

/** Traces the sample in batches. Only a program that shrinking makes up costs a page of its own. */
async function tracer(runner: Runner, scripts: Script[]) {
  const known = new Map<string, string[]>();
  const run = async (input: object[]) => {
    const traces = (await runner.run(pageJob(scripts, runPrograms, { input }))) as string[][];
    input.forEach((program, index) => known.set(JSON.stringify(program), traces[index]));
  };
  const sample = fc.sample(programs, settings);
  for (let start = 0; start < sample.length; start += BATCH)
    await run(sample.slice(start, start + BATCH));
  return async (program: object) => {
    if (!known.has(JSON.stringify(program))) await run([program]);
    return known.get(JSON.stringify(program))!;
  };
}

describe('random programs, against unpatched current Chromium', () => {
  let control: ReturnType<typeof tracer> | undefined;

  async function compare(context: Mocha.Context, runner: Runner, scripts: Script[]) {
    const chromium = await useEngine(context, 'chromium');
    const expectedOf = await (control ??= tracer(chromium, []));
    const actualOf = await tracer(runner, scripts);
    let calls = 0;
    const property = fc.asyncProperty(programs, async (program) => {
      const [expected, actual] = [await expectedOf(program), await actualOf(program)];
      calls += expected.filter((line) => line.includes('phase')).length;
      if (!isDeepStrictEqual(actual, expected))
        throw new Error(JSON.stringify({ expected, actual }, null, 1));
    });
    return { details: await fc.check(property, settings), calls };
  }

  itIn(LEGACY, `${settings.numRuns} programs give the same trace`, async (_, runner, context) => {
    const { details, calls } = await compare(context, runner, [POLYFILL]);
    if (details.failed)
      expect.fail(`${fc.defaultReportMessage(details)}\n${String(details.errorInstance)}`);
    expect(details.numRuns).to.equal(settings.numRuns);
    expect(calls / settings.numRuns, 'listener calls for each program').to.be.above(5);
  });

  itIn(
    ['chromium-80'],
    'without the listener options they differ, and a failure shrinks',
    async (_, runner, context) => {
      const { details } = await compare(context, runner, [dist('constructors')]);
      expect(details.failed).to.equal(true);
      const [{ main, bodies, onAbort }] = details.counterexample!;
      expect(main.length + bodies.flat().length + onAbort.length).to.be.at.most(6);
    },
  );
});
