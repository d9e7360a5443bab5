import { hasEvents, type Realm } from '../platform/realm.js';
import { supplyAbortController } from './abort-controller.js';
import { completeAbortSignal } from './abort-signal.js';
import { installEventTarget } from './event-target.js';
import { installEventConstructors } from './event.js';
import { keepRequestSignals, rejectAbortedFetches } from './fetch.js';

/** `any` came last, so an AbortSignal that has it has everything. */
export const hasCompleteAbortSignal = (global: Realm): boolean =>
  !!(global.AbortSignal && global.AbortSignal.any);

export function installConstructors(global: Realm): void {
  if (!hasEvents(global)) return;
  installEventConstructors(global);
  installEventTarget(global);
  if (hasCompleteAbortSignal(global)) return;

  if (!global.AbortController) {
    supplyAbortController(global);
    if ('Request' in global) keepRequestSignals(global);
  }
  if ('fetch' in global && !('reason' in global.AbortSignal.prototype))
    rejectAbortedFetches(global);
  completeAbortSignal(global);
}
