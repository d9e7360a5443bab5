import { needs, newEventTarget, newPlatformTarget } from './platform.js';
import type { StepId } from './steps.js';

export interface Test {
  /** `feature/name`. Stable: expectations files and citations refer to it. */
  id: string;
  steps: StepId[];
  title: string;
  run: () => unknown;
}

export const tests: Test[] = [];

export function test(id: string, steps: StepId[], title: string, run: () => unknown) {
  tests.push({ id, steps, title, run });
}

/**
 * Runs on a target of the platform's, so that a subject without constructors is judged too, and,
 * as `id@constructed`, on a `new EventTarget()`. A `facility` that the test needs is checked before
 * the target is made, so that whether a test applies never depends on the subject.
 */
export function targetTest(
  id: string,
  steps: StepId[],
  title: string,
  run: (target: any) => unknown,
  facility?: string,
) {
  const runOn = (newTarget: () => EventTarget) => () => {
    if (facility) needs(facility);
    return run(newTarget());
  };
  test(id, steps, title, runOn(newPlatformTarget));
  test(`${id}@constructed`, steps, `${title} (constructed target)`, runOn(newEventTarget));
}
