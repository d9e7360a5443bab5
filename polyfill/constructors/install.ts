import { completeAborting } from '../abort-signal/install.js';
import {
  captureAbortRealm,
  isBrowser,
  type AbortRealm,
  type Global,
} from '../platform/built-ins.js';
import { canConstruct } from '../platform/interfaces.js';
import { succeeds } from '../platform/values.js';
import { attempt } from '../platform/patch.js';
import { supplyAbortController } from './abort-controller.js';
import { supplyEventTarget } from './event-target.js';
import { supplyEventConstructor } from './event.js';
import { supplyMediaQueryList } from './media-query-list.js';
import { supportTargets, type Targets } from './targets.js';

export function installConstructors(global: Global): void {
  succeeds(() => isBrowser(global) && supplyConstructors(captureAbortRealm(global)));
}

function supplyConstructors(realm: AbortRealm): void {
  const global = realm.globalObject;
  attempt(() => supplyEventConstructor(realm, 'Event'));
  attempt(() => supplyEventConstructor(realm, 'CustomEvent'));

  let targets: Targets | undefined;
  /** The first part that needs targets brings them, and takes them away again if it fails. */
  const withTargets = (supply: (targets: Targets) => void): void => {
    const tryWith = (preferStandIns: boolean): boolean =>
      attempt(() => {
        const own = targets || supportTargets(realm, preferStandIns);
        supply(own);
        targets = own;
      });
    if (!tryWith(true)) tryWith(false);
  };

  if (!canConstruct(global, 'EventTarget')) withTargets((own) => supplyEventTarget(realm, own));
  succeeds(() => {
    if (!global.matchMedia('all').addEventListener)
      withTargets((own) => supplyMediaQueryList(realm, own));
  });
  // Not merely present: an element's id makes a global too.
  if (typeof global.AbortController === 'function') {
    attempt(() => completeAborting(realm));
  } else {
    // Pages take a controller to mean that `fetch` obeys it, so both come or neither.
    withTargets((own) => {
      supplyAbortController(realm, own);
      completeAborting(realm);
    });
  }
}
