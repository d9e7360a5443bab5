import { createPreventDefault } from '../browser/listeners/canceled-flag.js';
import {
  pageAllowsDefaultPassive,
  defaultPassiveValueIn,
} from '../browser/listeners/default-passive.js';
import { originalMethodsOf } from '../browser/listeners/original-methods.js';
import { createHandover } from '../browser/listeners/handover.js';
import { addInterceptedOwners } from '../browser/quirks/interceptors.js';
import { findMethodOwners } from '../browser/quirks/method-families.js';
import { addPolyfillOwners } from '../browser/quirks/other-libraries-targets.js';
import { guardReturnValue } from '../browser/quirks/return-value.js';
import { captureBrowserRealm, eventPrototype } from '../browser/realm.js';
import { createListenerMethods, patchListenerMethods } from '../host/listener-methods.js';
import { forEach } from '../platform/lists.js';
import { patch } from '../platform/patch.js';
import { isBrowser, type Global } from '../platform/realm.js';
import { emptyObject } from '../platform/records.js';
import { check } from '../platform/values.js';
import {
  detectListenerSupport,
  engineHasDefaultPassive,
  onceWorks,
  samplesOf,
  tryCanceling,
} from './detect-listener-options.js';
import { installPart, type Failure } from './parts.js';

const PART = 'listener-options';

/** Without `defaultPassive`, the page's markup decides. */
export function installListenerOptions(
  global: Global,
  failures: Failure[],
  defaultPassive?: boolean,
): void {
  installPart(
    failures,
    PART,
    () => isBrowser(global) && supplyOptions(global, failures, defaultPassive),
  );
}

function supplyOptions(global: Global, failures: Failure[], defaultPassive?: boolean): void {
  const realm = captureBrowserRealm(global);
  const support = detectListenerSupport(realm);
  if (support.once && support.passiveIsWhole && support.signal) return;

  // An engine without `passive` waits for the listener anyway, so the default would only stop it canceling.
  const needsDefaultPassive =
    support.passive &&
    (defaultPassive ?? pageAllowsDefaultPassive(realm)) &&
    !engineHasDefaultPassive(realm);
  const defaultPassiveValue = needsDefaultPassive ? defaultPassiveValueIn(realm) : undefined;
  const owners = findMethodOwners(realm);
  addInterceptedOwners(owners, realm);
  const platformCount = owners.length;
  addPolyfillOwners(owners, global);

  const nodesAreIntercepted = originalMethodsOf(owners[0]!, support).isIntercepted;
  const samples = samplesOf(realm);
  let suppliesPassive = false;

  function patchOwner(owner: EventTarget, index: number): void {
    const original = originalMethodsOf(owner, support);
    // Another polyfill's targets are trusted with no option. Nor is a family of interfaces that a
    // library passed over when it gave the options to nodes.
    if (index >= platformCount || (nodesAreIntercepted && !original.isIntercepted))
      original.support = emptyObject();
    suppliesPassive ||= !original.support.passive;
    const handover = createHandover(realm, owner, original, defaultPassiveValue);
    patchListenerMethods(owner, createListenerMethods(realm, handover));
  }

  // Without the nodes' methods there is no point in the rest. A sample that hears nothing proves nothing.
  patchOwner(owners[0]!, 0);
  check(!support.isHeard || onceWorks(samples));
  // Each other place is a part of its own.
  forEach(
    owners,
    (owner, index) => index && installPart(failures, PART, () => patchOwner(owner, index)),
  );

  installPart(failures, 'passive', () => {
    const events = eventPrototype(realm);
    if (suppliesPassive)
      patch(events, 'preventDefault', createPreventDefault(events.preventDefault));
    if (!support.passiveIsWhole) guardReturnValue(events);
    if (!support.passive) check(!tryCanceling(samples, 'probe', true).defaultPrevented);
  });
}
