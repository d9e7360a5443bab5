import { createAbortInterfaces, type Targets } from '../dom/abort-controller.js';
import { patch } from '../platform/patch.js';
import type { Realm } from '../platform/realm.js';
import { ensureSlots } from '../platform/slots.js';

/** For a host that has event targets, but no AbortController. */
export function supplyAbortController(
  realm: Realm,
  targets: Targets,
  onConstruct?: () => void,
): void {
  const { AbortController, AbortSignal } = createAbortInterfaces(realm, targets, onConstruct);
  patch(realm.global, 'AbortController', AbortController, true);
  patch(realm.global, 'AbortSignal', AbortSignal, true);
  ensureSlots(realm.global.AbortSignal.prototype).runsAbortAlgorithms = true;
}
