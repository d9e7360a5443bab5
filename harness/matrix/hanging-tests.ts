// After a cell has timed out, finds the tests that never return, and gives the others their results.
import * as z from 'zod';
import { statusSchema, type Result } from '../results/schema.js';
import type { Job } from '../sessions/job.js';
import { Fault } from '../support/errors.js';

/** Twice the limit that Mocha sets on a test which does return. */
const MOST_SECONDS_FOR_A_TEST = 10;
const MOST_HANGS = 10;

/** Starts the message of such a test. */
export const HUNG = 'it did not return within';

export const testOutcomesSchema = z.record(
  z.string(),
  z.object({ status: statusSchema, message: z.string().optional() }),
);

const progressSchema = z.object({ starting: z.string(), tests: testOutcomesSchema });

type Outcomes = Record<string, Omit<Result, 'test'>>;

/** Runs these tests, with a report before each, and a time limit that begins anew at each report. */
export type WatchedRun = (
  ids: string[],
  seconds: number,
  onProgress: Job['onProgress'],
) => Promise<unknown>;

/** Returns the value of the last run, and the outcomes of the runs before it. Throws `timeout` if no test is to blame. */
export async function runAroundHangs(
  run: WatchedRun,
  ids: string[],
  cellSeconds: number,
  timeout: Fault,
): Promise<[unknown, Outcomes]> {
  const seconds = Math.min(cellSeconds, MOST_SECONDS_FOR_A_TEST);
  const known: Outcomes = {};
  const hung: string[] = [];
  while (hung.length < MOST_HANGS) {
    let running: string | undefined;
    const onProgress = (value: unknown): void => {
      const { data } = progressSchema.safeParse(value);
      Object.assign(known, data?.tests);
      running = data?.starting;
    };
    try {
      const left = ids.filter((id) => !known[id]);
      return [await run(left, seconds, onProgress), known];
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      if (error.name !== 'timeout' || !running) throw timeout;
      hung.push(running);
      known[running] = {
        status: 'fail',
        message: `${HUNG} ${seconds} s, as in an endless loop`,
      };
    }
  }
  throw new Fault(
    'timeout',
    `these tests never returned, and the rest were not tried: ${hung.join(', ')}`,
  );
}
