import { supplyEventConstructor } from '../browser/event-constructors.js';
import { canConstruct } from '../browser/interfaces.js';
import { awaitFetch } from '../browser/quirks/late-fetch.js';
import { withLastingTimers } from '../browser/quirks/removed-frames.js';
import { captureBrowserRealm, type BrowserRealm } from '../browser/realm.js';
import { supplyEventTarget } from '../browser/targets/event-target.js';
import type { EngineTargets } from '../browser/targets/forwarding.js';
import { supplyMediaQueryList } from '../browser/targets/media-query-list.js';
import { releaseIdleDependents } from '../host/dependents.js';
import { objectToString } from '../platform/built-ins.js';
import { allOrNothing } from '../platform/patch.js';
import { isBrowser, type Global } from '../platform/realm.js';
import { doNothing, succeeds } from '../platform/values.js';
import { supplyAbortController } from '../host/supply-controller.js';
import { completeFetch, installAbortSignalAndFetch } from './fetch.js';
import { installPart, type Failure } from './parts.js';
import { supportTargets } from './targets.js';

export function installConstructors(global: Global, failures: Failure[]): void {
  installPart(
    failures,
    'constructors',
    () =>
      isBrowser(global) &&
      supplyConstructors(withLastingTimers(captureBrowserRealm(global)), failures),
  );
}

/** A page's mock of `matchMedia` is left alone. */
function listsAreNoTargets(global: Global): boolean {
  const list = typeof global.matchMedia === 'function' && global.matchMedia('all');
  return (
    objectToString.call(list) === '[object MediaQueryList]' &&
    !(list as MediaQueryList).addEventListener
  );
}

/** It has the standard's shape, unlike a page's mock, and yet it does not abort. */
function controllerDoesNothing({ AbortController, AbortSignal }: Global): boolean {
  let isIdle = false;
  succeeds(() => {
    const controller = new AbortController();
    controller.abort();
    isIdle = controller.signal instanceof AbortSignal && !controller.signal.aborted;
  });
  return isIdle;
}

function supplyConstructors(realm: BrowserRealm, failures: Failure[]): void {
  const { global } = realm;
  installPart(failures, 'Event', () => supplyEventConstructor(realm, 'Event'));
  installPart(failures, 'CustomEvent', () => supplyEventConstructor(realm, 'CustomEvent'));

  let targets: EngineTargets | undefined;
  /** The first part that needs targets brings them, and takes them away again if it fails. */
  function installWithTargets(
    part: string,
    isLacking: () => boolean,
    supply: (realm: BrowserRealm, targets: EngineTargets) => void,
  ): void {
    const attempt = (prefersStandIns: boolean, report: Failure[]): boolean =>
      installPart(report, part, () => {
        if (!isLacking()) return;
        const own = targets || supportTargets(realm, prefersStandIns);
        supply(realm, own);
        targets = own;
      });
    if (!attempt(true, [])) attempt(false, failures);
  }

  installWithTargets('EventTarget', () => !canConstruct(global, 'EventTarget'), supplyEventTarget);
  installWithTargets('MediaQueryList', () => listsAreNoTargets(global), supplyMediaQueryList);

  let lookForFetch = doNothing;
  // Pages take a controller to mean that `fetch` obeys it, so both come or neither.
  installWithTargets(
    'AbortController',
    () => typeof global.AbortController !== 'function' || controllerDoesNothing(global),
    (_, own) => {
      const { create } = own;
      own.create = (prototype) => (lookForFetch(), create(prototype));
      supplyAbortController(realm, own);
      completeFetch(realm);
      // Without our listener methods it fails, and the dependents are held for good.
      allOrNothing(() => releaseIdleDependents(global), doNothing);
    },
  );
  installAbortSignalAndFetch(global, failures);
  installPart(failures, 'fetch', () => {
    lookForFetch = awaitFetch(realm, () => installAbortSignalAndFetch(global, failures));
  });
}
