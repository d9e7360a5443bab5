// Where the engine has `AbortSignal.timeout`, it keeps the time and words the reason. Its own signal
// is not given out, or a handler that stops its event would keep the abort from its dependents.
import { signalAbort } from '../../dom/signal-abort.js';
import type { SignalRecord } from '../../dom/signal.js';
import { patch } from '../../platform/patch.js';
import type { Realm } from '../../platform/realm.js';

/** To patch another frame takes a way of its own: see quirks/removed-frames.ts. */
export type ListenForAbort = (signal: AbortSignal, steps: () => void) => unknown;

export function keepEngineTimeout(
  realm: Realm,
  newSignal: () => SignalRecord,
  listen: ListenForAbort,
): void {
  const { AbortSignal } = realm.global;
  const originalTimeout = AbortSignal.timeout;
  patch(AbortSignal, 'timeout', function timeout(milliseconds: number): AbortSignal {
    const timer = originalTimeout.call(AbortSignal, milliseconds);
    const signal = newSignal();
    listen(timer, () => signalAbort(realm, signal, timer.reason));
    return signal.owner;
  });
}
