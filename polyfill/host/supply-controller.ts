import { createAbortInterfaces, type Targets } from '../dom/abort-controller.js';
import { holdStrongly } from '../dom/dependent-signal.js';
import { patch } from '../platform/patch.js';
import type { Realm } from '../platform/realm.js';
import { adoptSignals } from './complete-signals.js';

/** For a host that has event targets, but no AbortController. We cannot know who listens to those. */
export function supplyAbortController(realm: Realm, targets: Targets): void {
  const { AbortController, AbortSignal } = createAbortInterfaces(realm, targets, holdStrongly);
  patch(realm.global, 'AbortController', AbortController, true);
  patch(realm.global, 'AbortSignal', AbortSignal, true);
  adoptSignals(realm.global);
}
