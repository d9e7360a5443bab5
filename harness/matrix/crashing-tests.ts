// After an engine has crashed, finds the tests that crash it, and gives the others their results.
// It halves the list, because a shell that crashes may lose what it has printed about its progress.
import type { Result } from '../results/schema.js';
import { CRASHED } from '../results/totals.js';
import { Fault } from '../support/errors.js';

const MOST_CRASHES = 50;

interface Outcome {
  tests: Record<string, Omit<Result, 'test'>>;
  exceptions: string[];
}

const isCrash = (error: unknown): error is Fault =>
  error instanceof Fault && error.name === 'crashed';

/** Throws the crash if no test is to blame. */
export async function runAroundCrashes<Whole extends Outcome>(
  run: (ids: string[]) => Promise<Whole>,
  ids: string[],
): Promise<Whole> {
  const attempt = (some: string[]): Promise<Whole | Fault> =>
    run(some).catch((error: unknown) => (isCrash(error) ? error : Promise.reject(error)));
  const crash = await attempt(ids);
  if (!isCrash(crash)) return crash;

  const whole = await run([]).catch((error: unknown) =>
    Promise.reject(error instanceof Fault ? crash : error),
  );
  const blamed: string[] = [];
  async function search(some: string[]): Promise<void> {
    const outcome = await attempt(some);
    if (!isCrash(outcome)) {
      Object.assign(whole.tests, outcome.tests);
      whole.exceptions = [...new Set([...whole.exceptions, ...outcome.exceptions])];
    } else if (some.length > 1) {
      await search(some.slice(0, some.length / 2));
      await search(some.slice(some.length / 2));
    } else if (blamed.push(some[0]!) > MOST_CRASHES) {
      const first = blamed.slice(0, 3).join(', ');
      throw new Fault(
        'crashed',
        `over ${MOST_CRASHES} tests crash it, such as ${first}: ${outcome.message}`,
      );
    } else {
      whole.tests[some[0]!] = { status: 'fail', message: CRASHED + outcome.message };
    }
  }
  await search(ids);
  if (blamed.length === 0) throw crash;
  return whole;
}
