import { createNativeEvent, createNativeTarget } from '../platform/native-objects.js';
import type { Realm } from '../platform/built-ins.js';
import { succeeds } from '../platform/values.js';

/** Which members of `addEventListener`'s options work. */
export interface ListenerSupport {
  capture: boolean;
  once: boolean;
  passive: boolean;
  signal: boolean;
}

export const detectListenerSupport = (realm: Realm): Partial<ListenerSupport> =>
  tryListenerOptions(
    () => createNativeTarget(realm),
    () => {
      const event = createNativeEvent(realm);
      event.initEvent('probe', false, true);
      return event;
    },
  );

/** Tries each member on a target of its own. That an engine reads a member proves nothing. */
export function tryListenerOptions(
  newTarget: () => EventTarget,
  newCancelableProbe: () => Event,
): Partial<ListenerSupport> {
  let target: EventTarget;
  let calls: number;

  const cancel = (event: Event): void => {
    calls++;
    event.preventDefault();
    // Node's has no setter.
    succeeds(() => (event.returnValue = false));
  };
  const listen = (options: object): void => {
    calls = 0;
    target = newTarget();
    target.addEventListener('probe', cancel, options);
  };
  const dispatch = (): boolean => target.dispatchEvent(newCancelableProbe());

  const captureWorks = (): boolean => {
    listen({ capture: false });
    target.removeEventListener('probe', cancel, false);
    dispatch();
    return !calls;
  };
  const onceWorks = (): boolean => {
    listen({ once: true });
    dispatch();
    dispatch();
    return calls === 1;
  };
  const passiveWorks = (): boolean => {
    listen({ passive: true });
    return dispatch();
  };
  const signalWorks = (): boolean => {
    // Only an engine that knows signals can tell that this is not one.
    if (!succeeds(() => listen({ signal: { aborted: true, addEventListener: dispatch } })))
      return true;
    dispatch();
    return !calls;
  };
  let support = {};
  succeeds(() => {
    support = {
      capture: captureWorks(),
      once: onceWorks(),
      passive: passiveWorks(),
      signal: signalWorks(),
    };
  });
  return support;
}
