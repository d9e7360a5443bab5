// Where the engine has `AbortSignal.timeout`, it keeps the time and words the reason. Its own signal
// is not given out, or a handler that stops its event would keep the abort from its dependents.
import { signalAbort } from '../dom/signal-abort.js';
import type { SignalRecord } from '../dom/signal.js';
import { patch } from '../platform/patch.js';
import type { Realm } from '../platform/realm.js';
import { listenAsRealm } from './quirks/removed-frames.js';

export function keepEngineTimeout(realm: Realm, newSignal: () => SignalRecord): void {
  const { AbortSignal } = realm.global;
  const basicTimeout = AbortSignal.timeout;
  patch(AbortSignal, 'timeout', function timeout(milliseconds: number): AbortSignal {
    const timer = basicTimeout.call(AbortSignal, milliseconds);
    const signal = newSignal();
    listenAsRealm(realm, timer, () => signalAbort(realm, signal, timer.reason));
    return signal.owner;
  });
}
