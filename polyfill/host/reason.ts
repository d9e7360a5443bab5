import { adaptSignal } from '../dom/adapt-signal.js';
import { storedReason } from '../dom/signal-abort.js';
import type { Realm } from '../platform/realm.js';

/** For any aborted signal, also one of a host or of another library that has no reasons. */
export const reasonOf = (realm: Realm, signal: AbortSignal): unknown =>
  storedReason(realm, adaptSignal(signal));
