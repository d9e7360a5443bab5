import { newEventTarget, newPlatformTarget, scope } from './platform.js';
import { fire, spy } from './tools.js';

/** Says what is wrong if even a plain listener fails, in which case no result would mean much. */
export function findBrokenBasics(): string | undefined {
  let target: EventTarget;
  try {
    target = scope.conformancePrelude.early.target ? newPlatformTarget() : newEventTarget();
  } catch {
    // Each test that needs a constructor says what is wrong with it.
    return undefined;
  }
  try {
    const listener = spy();
    target.addEventListener('ping', listener, false);
    fire(target);
    return listener.calls ? undefined : 'a plain listener was never called';
  } catch (error) {
    return `a plain listener failed: ${String(error)}`;
  }
}
