// Tries each option on a target of its own. That an engine reads a member proves nothing.
import type { Support } from '../browser/listeners/original-methods.js';
import { createNativeTarget, createProbeEvent, type BrowserRealm } from '../browser/realm.js';
import { prototypeOf } from '../platform/built-ins.js';
import { isNative } from '../platform/provenance.js';
import { doNothing, succeeds } from '../platform/values.js';

export interface Samples {
  createTarget(this: void): EventTarget;
  /** A cancelable event. */
  createEvent(this: void, type: string): Event;
}

export const samplesOf = (realm: BrowserRealm): Samples => ({
  createTarget: () => createNativeTarget(realm),
  createEvent: (type) => createProbeEvent(realm, type),
});

/** How often a listener hears two events, once `prepare` has had its turn. An exception gives -1. */
function callsAfter(
  { createTarget, createEvent }: Samples,
  options: unknown,
  prepare: (target: EventTarget, listener: () => void) => void,
): number {
  let calls = 0;
  const listener = (): number => calls++;
  const ran = succeeds(() => {
    const target = createTarget();
    target.addEventListener('probe', listener, options as boolean);
    prepare(target, listener);
    target.dispatchEvent(createEvent('probe'));
    target.dispatchEvent(createEvent('probe'));
  });
  return ran ? calls : -1;
}

/** An imitation may not know duplicates, and Edge 17 and 18 ignore `once` beside `capture`. */
export const onceWorks = (samples: Samples): boolean =>
  callsAfter(samples, { capture: true, once: true, passive: true }, (target, listener) =>
    target.addEventListener('probe', listener, true),
  ) === 1;

const removeBubbling = (target: EventTarget, listener: () => void): void =>
  target.removeEventListener('probe', listener, false);

interface Canceling {
  /** By `preventDefault`. */
  defaultPrevented: boolean;
  /** By that, or by `returnValue`. */
  wasCanceled: boolean;
}

export function tryCanceling(
  { createTarget, createEvent }: Samples,
  type: string,
  passive: boolean | undefined,
): Canceling {
  const canceling = { defaultPrevented: false, wasCanceled: false };
  function cancel(event: Event): void {
    // Not the event's own method, which an imitation of `passive` may have replaced.
    (prototypeOf(event) as Event).preventDefault.call(event);
    canceling.defaultPrevented = event.defaultPrevented;
    // Node's has no setter.
    succeeds(() => (event.returnValue = false));
  }
  succeeds(() => {
    const target = createTarget();
    target.addEventListener(type, cancel, { passive });
    canceling.wasCanceled = !target.dispatchEvent(createEvent(type));
  });
  return canceling;
}

/** Engines gave `wheel` this default last. The probe uses a document that no page listens to. */
export function engineHasDefaultPassive(realm: BrowserRealm): boolean {
  const samples = samplesOf(realm);
  samples.createTarget = () => new realm.global.Document();
  const canCancel = (type: string): boolean =>
    tryCanceling(samples, type, undefined).defaultPrevented;
  return canCancel('probe') && !canCancel('wheel');
}

export interface Findings extends Support {
  /** Whether `passive` stops `returnValue` too, and not only `preventDefault`. */
  passiveIsWhole: boolean;
  /** The control: whether a plain listener hears a sample. One that is never called looks removed. */
  isHeard: boolean;
}

/** To try `passive` makes Firefox print a warning, so a recent engine whose other options work is believed. */
export function tryListenerOptions(samples: Samples, isRecent: boolean): Findings {
  const isHeard = callsAfter(samples, false, doNothing) === 2;
  const capture = isHeard && callsAfter(samples, { capture: false }, removeBubbling) === 0;
  const once = onceWorks(samples);
  // An engine that knows signals can tell that this is not one, and throws.
  const aborted = { aborted: true, addEventListener: doNothing };
  const signal = isHeard && callsAfter(samples, { signal: aborted }, doNothing) < 1;

  let passive = isRecent && once && signal;
  let passiveIsWhole = passive;
  if (capture && !passive && tryCanceling(samples, 'probe', false).wasCanceled) {
    const canceling = tryCanceling(samples, 'probe', true);
    passive = !canceling.defaultPrevented;
    passiveIsWhole = !canceling.wasCanceled;
  }
  return { capture, once, signal, passive, passiveIsWhole, isHeard };
}

export function detectListenerSupport(realm: BrowserRealm): Findings {
  const { AbortSignal } = realm.global;
  // No library supplies a native one, and every engine had all four options before it had this.
  const findings = tryListenerOptions(samplesOf(realm), isNative(AbortSignal && AbortSignal.abort));
  // Every browser got `passive` first, so `once` without it is an imitation.
  if (!findings.passive) findings.once = false;
  return findings;
}
