// Tries each option on a target of its own. That an engine reads a member proves nothing.
import type { Support } from '../browser/listeners/found-methods.js';
import { createNativeTarget, createProbeEvent, type BrowserRealm } from '../browser/realm.js';
import { prototypeOf } from '../platform/built-ins.js';
import { isNative } from '../platform/provenance.js';
import { doNothing, succeeds } from '../platform/values.js';

export interface Samples {
  newTarget(this: void): EventTarget;
  /** A cancelable event of the type `probe`. */
  newEvent(this: void): Event;
}

export const samplesOf = (realm: BrowserRealm): Samples => ({
  newTarget: () => createNativeTarget(realm),
  newEvent: () => createProbeEvent(realm, 'probe'),
});

/** How often a listener hears two events, once `prepare` has had its turn. An exception gives -1. */
function callsAfter(
  { newTarget, newEvent }: Samples,
  options: unknown,
  prepare: (target: EventTarget, listener: () => void) => void = doNothing,
): number {
  let calls = 0;
  const listener = (): void => void calls++;
  const ran = succeeds(() => {
    const target = newTarget();
    target.addEventListener('probe', listener, options as boolean);
    prepare(target, listener);
    target.dispatchEvent(newEvent());
    target.dispatchEvent(newEvent());
  });
  return ran ? calls : -1;
}

/** The control of the other tests, which a listener that is never called would pass. */
export const samplesAreHeard = (samples: Samples): boolean => callsAfter(samples, false) === 2;

export function tryRemovals(samples: Samples): Omit<Support, 'passive'> {
  const isHeard = samplesAreHeard(samples);
  const remove = (target: EventTarget, listener: () => void): void =>
    target.removeEventListener('probe', listener, false);
  const addDuplicate = (target: EventTarget, listener: () => void): void =>
    target.addEventListener('probe', listener, true);
  return {
    capture: isHeard && callsAfter(samples, { capture: false }, remove) === 0,
    // An imitation may not know duplicates, and Edge 17 and 18 ignore `once` beside `capture`.
    once:
      isHeard &&
      callsAfter(samples, { capture: true, once: true, passive: true }, addDuplicate) === 1,
    // An engine that knows signals can tell that this is not one, and throws.
    signal:
      isHeard &&
      callsAfter(samples, { signal: { aborted: true, addEventListener: doNothing } }) < 1,
  };
}

interface Canceling {
  byPreventDefault: boolean;
  /** By that, or by `returnValue`. */
  atAll: boolean;
}

export function tryCanceling({ newTarget, newEvent }: Samples, passive: boolean): Canceling {
  const target = newTarget();
  let byPreventDefault = false;
  function cancel(event: Event): void {
    // Not the event's own method, which an imitation of `passive` may have replaced.
    (prototypeOf(event) as Event).preventDefault.call(event);
    byPreventDefault = event.defaultPrevented;
    // Node's has no setter.
    succeeds(() => (event.returnValue = false));
  }
  target.addEventListener('probe', cancel, { capture: false, once: false, passive });
  const atAll = !target.dispatchEvent(newEvent());
  return { byPreventDefault, atAll };
}

export interface Findings extends Support {
  /** Whether `passive` stops `returnValue` too, and not only `preventDefault`. */
  passiveIsWhole: boolean;
}

/** To try `passive` makes Firefox print a warning, so a recent engine whose other options work is believed. */
export function tryListenerOptions(samples: Samples, isRecent = false): Findings {
  const { capture, once, signal } = tryRemovals(samples);
  let passive = isRecent && capture && once && signal;
  let passiveIsWhole = passive;
  if (capture && !passive)
    succeeds(() => {
      if (!tryCanceling(samples, false).atAll) return;
      const cancels = tryCanceling(samples, true);
      passive = !cancels.byPreventDefault;
      passiveIsWhole = !cancels.atAll;
    });
  return { capture, once, signal, passive, passiveIsWhole };
}

export function detectListenerSupport(realm: BrowserRealm): Findings {
  const { AbortSignal } = realm.global;
  // No library supplies a native one, and every engine had all four options before it had this.
  const findings = tryListenerOptions(samplesOf(realm), isNative(AbortSignal && AbortSignal.abort));
  // Every browser got `passive` first, so `once` without it is an imitation.
  findings.once &&= findings.passive;
  return findings;
}
