import { captureRealm, isBrowser, type Global, type Realm } from '../platform/built-ins.js';
import { addMethodOwners, findMethodOwners } from '../platform/method-owners.js';
import { forEach } from '../platform/lists.js';
import { succeeds } from '../platform/values.js';
import { attempt } from '../platform/patch.js';
import { detectListenerSupport } from './detect.js';
import { createListenerMethods, patchListenerMethods } from './methods.js';
import { guardCanceledFlag } from './passive.js';
import { scriptTagAllowsDefaultPassive } from './script-tag.js';

/** Without `defaultPassive`, the script tag decides. */
export function installListenerOptions(global: Global, defaultPassive?: boolean): void {
  succeeds(() => isBrowser(global) && supplyOptions(captureRealm(global), defaultPassive));
}

function supplyOptions(realm: Realm, defaultPassive = scriptTagAllowsDefaultPassive(realm)): void {
  const global = realm.globalObject;
  const support = detectListenerSupport(realm);
  if (support.capture && support.once && support.passive && support.signal) return;

  const owners = findMethodOwners(realm);
  // What others have put in place: a shell's own methods, and other polyfills' targets.
  addMethodOwners(owners, realm.page);
  addMethodOwners(owners, global);
  succeeds(() => addMethodOwners(owners, new global.EventTarget()));
  succeeds(() => addMethodOwners(owners, new global.AbortController().signal));

  const patchMethods = (owner: EventTarget): boolean =>
    attempt(() => {
      const methods = createListenerMethods({
        realm,
        add: owner.addEventListener,
        remove: owner.removeEventListener,
        support,
        useDefaultPassive: defaultPassive,
      });
      patchListenerMethods(owner, methods);
    });
  if (!patchMethods(owners.shift()!)) return;
  forEach(owners, patchMethods);
  if (!support.passive) attempt(() => guardCanceledFlag(realm));
}
