import { isBrowser, currentGlobal } from '../platform/realm.js';
import { forEach } from '../platform/lists.js';
import { kindOfHost, NEEDS } from '../runtime/hosts.js';
import { installPart } from './parts.js';

export function installRuntime(): void {
  const global = currentGlobal();
  // Each step is whole or absent, and loading never throws.
  installPart([], 'runtime', () => {
    if (!isBrowser(global))
      forEach(NEEDS[kindOfHost(global)], (supply) =>
        installPart([], 'runtime', () => supply(global)),
      );
  });
}
