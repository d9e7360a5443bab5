import { createAbortInterfaces, type Targets } from '../dom/abort-controller.js';
import { patch } from '../platform/patch.js';
import type { Realm } from '../platform/realm.js';
import { adoptSignals } from './complete-signals.js';
import { onHostsDependent } from './dependents.js';

/** For a host that has event targets, but no AbortController. */
export function supplyAbortController(realm: Realm, targets: Targets): void {
  const { AbortController, AbortSignal } = createAbortInterfaces(realm, targets, onHostsDependent);
  patch(realm.global, 'AbortController', AbortController, true);
  patch(realm.global, 'AbortSignal', AbortSignal, true);
  adoptSignals(realm.global);
}
