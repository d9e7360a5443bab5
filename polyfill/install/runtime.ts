import { forEach } from '../platform/lists.js';
import { allOrNothing } from '../platform/patch.js';
import { currentGlobal, isBrowser } from '../platform/realm.js';
import { doNothing, succeeds } from '../platform/values.js';
import { kindOfHost, NEEDS } from '../runtime/hosts.js';

export function installRuntime(): void {
  const global = currentGlobal();
  // Each step is whole or absent, and loading never throws.
  succeeds(() => {
    if (!isBrowser(global))
      forEach(NEEDS[kindOfHost(global)], (supply) => allOrNothing(() => supply(global), doNothing));
  });
}
