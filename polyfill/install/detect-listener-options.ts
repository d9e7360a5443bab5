import type { Support } from '../browser/listeners/found-methods.js';
import { createNativeTarget, createProbeEvent, type BrowserRealm } from '../browser/realm.js';
import { prototypeOf } from '../platform/built-ins.js';
import { isNative } from '../platform/provenance.js';
import { succeeds } from '../platform/values.js';

export interface Findings extends Support {
  /** Whether `passive` stops `returnValue` too, and not only `preventDefault`. */
  passiveIsWhole: boolean;
}

export function detectListenerSupport(realm: BrowserRealm): Findings {
  const { AbortSignal } = realm.global;
  const found = tryListenerOptions(
    () => createNativeTarget(realm),
    () => createProbeEvent(realm, 'probe'),
    // No library supplies a native one, and every engine had all four options before it had this.
    isNative(AbortSignal && AbortSignal.abort),
  );
  // Every browser got `passive` first, so `once` without it is an imitation.
  found.once &&= found.passive;
  return found;
}

/**
 * Tries each member on a target of its own. That an engine reads a member proves nothing. To try
 * `passive` makes Firefox print a warning, so a recent engine whose other options work is believed.
 */
export function tryListenerOptions(
  newTarget: () => EventTarget,
  newCancelableProbe: () => Event,
  isRecent?: boolean,
): Findings {
  let target: EventTarget;
  let calls: number;
  let isPrevented: boolean | undefined;
  let cancels: boolean | undefined;

  function listener(event: Event): void {
    calls++;
    if (!cancels) return;
    // Not the event's own method, which an imitation of `passive` may have replaced.
    (prototypeOf(event) as Event).preventDefault.call(event);
    isPrevented = event.defaultPrevented;
    // Node's has no setter.
    succeeds(() => (event.returnValue = false));
  }
  function listen(options: object): void {
    calls = 0;
    target = newTarget();
    target.addEventListener('probe', listener, options);
  }
  const dispatch = (): boolean => target.dispatchEvent(newCancelableProbe());

  const found = {
    capture: false,
    once: false,
    passive: false,
    signal: false,
    passiveIsWhole: false,
  };
  succeeds(() => {
    listen({ capture: false });
    target.removeEventListener('probe', listener, false);
    dispatch();
    found.capture = !calls;

    // The second call is a duplicate, which an imitation may not know.
    listen({ once: true, passive: true });
    target.addEventListener('probe', listener, false);
    dispatch();
    dispatch();
    found.once = calls === 1;

    // Only an engine that knows signals can tell that this is not one.
    const refuses = !succeeds(() =>
      listen({ signal: { aborted: true, addEventListener: dispatch } }),
    );
    dispatch();
    found.signal = refuses || !calls;

    cancels = !(isRecent && found.once && found.signal);
    listen({ once: false, passive: true });
    found.passiveIsWhole = dispatch() && found.capture;
    found.passive = !isPrevented && found.capture;
  });
  return found;
}
