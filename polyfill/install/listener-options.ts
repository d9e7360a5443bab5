import { createPreventDefault } from '../browser/listeners/canceled-flag.js';
import {
  engineHasDefaultPassive,
  pageAllowsDefaultPassive,
  defaultPassiveValueIn,
} from '../browser/listeners/default-passive.js';
import { findMethods } from '../browser/listeners/found-methods.js';
import { createListenerMethods, patchListenerMethods } from '../browser/listeners/methods.js';
import { addInterceptedOwners } from '../browser/quirks/interceptors.js';
import { findMethodOwners } from '../browser/quirks/method-families.js';
import { addPolyfillOwners } from '../browser/quirks/other-libraries-targets.js';
import { guardReturnValue } from '../browser/quirks/return-value.js';
import { captureBrowserRealm, eventPrototype } from '../browser/realm.js';
import { forEach } from '../platform/lists.js';
import { patch } from '../platform/patch.js';
import { isBrowser, type Global } from '../platform/realm.js';
import { check } from '../platform/values.js';
import {
  detectListenerSupport,
  samplesAreHeard,
  samplesOf,
  tryCanceling,
  tryRemovals,
} from './detect-listener-options.js';
import { installPart, type Failure } from './parts.js';

const PART = 'listener-options';

/** Another polyfill's targets are trusted with no option. */
const NO_SUPPORT = { capture: false, once: false, passive: false, signal: false };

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

  const needsDefaultPassive =
    (defaultPassive ?? pageAllowsDefaultPassive(realm)) &&
    !(support.passive && engineHasDefaultPassive(realm));
  const defaultPassiveValue = needsDefaultPassive ? defaultPassiveValueIn(realm) : undefined;
  const owners = findMethodOwners(realm);
  addInterceptedOwners(owners, realm);
  const platformCount = owners.length;
  addPolyfillOwners(owners, global);

  // Without `EventTarget`, a library may have given the options to some families and not to others.
  const nodes = findMethods(owners[0]!, support);
  const allFound = owners.map((owner, index) => {
    const found = findMethods(owner, support);
    if (index >= platformCount || (nodes.isIntercepted && !found.isIntercepted))
      found.support = NO_SUPPORT;
    return found;
  });

  function patchOwner(index: number): void {
    const owner = owners[index]!;
    patchListenerMethods(
      owner,
      createListenerMethods(realm, owner, allFound[index]!, defaultPassiveValue),
    );
  }

  // Without the nodes' methods there is no point in the rest. A sample that hears nothing proves nothing.
  const samples = samplesOf(realm);
  const canTry = samplesAreHeard(samples);
  patchOwner(0);
  if (canTry) {
    const { capture, once, signal } = tryRemovals(samples);
    check(capture && once && signal);
  }
  // Each other place is a part of its own.
  forEach(owners, (_, index) => index > 0 && installPart(failures, PART, () => patchOwner(index)));

  installPart(failures, 'passive', () => {
    const events = eventPrototype(realm);
    if (allFound.some((found) => !found.support.passive))
      patch(events, 'preventDefault', createPreventDefault(events.preventDefault));
    if (!support.passiveIsWhole) guardReturnValue(events);
    if (canTry && !support.passive)
      check(tryCanceling(samples, false).atAll && !tryCanceling(samples, true).byPreventDefault);
  });
}
