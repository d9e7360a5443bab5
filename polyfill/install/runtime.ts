import { OwnFunction } from '../platform/built-ins.js';
import { forEach } from '../platform/lists.js';
import { allOrNothing } from '../platform/patch.js';
import { isBrowser, namedGlobal, type Global } from '../platform/realm.js';
import { doNothing, succeeds } from '../platform/values.js';
import { kindOfHost, NEEDS } from '../runtime/hosts.js';

/** MuJS has no name for it, and nor has an older mini program, whose `window` is made up. */
const realGlobal = (): Global => namedGlobal() || (OwnFunction('return this')() as Global);

export function installRuntime(): void {
  // Each step is whole or absent, and loading never throws.
  succeeds(() => {
    const global = realGlobal();
    if (!isBrowser(global))
      forEach(NEEDS[kindOfHost(global)], (supply) => allOrNothing(() => supply(global), doNothing));
  });
}
