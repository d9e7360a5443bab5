// `EventTarget` and `AbortController` may be another polyfill's, whose targets should gain the
// options, or a page's own classes of the same names, which are not ours to patch.
//
// Needed by: event-target-polyfill, @ungap/event-target and abortcontroller-polyfill.
// Shown by: "@ungap/event-target, loaded before us"
import type { Global } from '../../platform/realm.js';
import { doNothing, succeeds } from '../../platform/values.js';
import { addMethodOwners } from './method-families.js';

export function addPolyfillOwners(owners: EventTarget[], global: Global): void {
  function addIfStandard(target: EventTarget): void {
    const holders: EventTarget[] = [];
    addMethodOwners(holders, target);
    // The standard's method has no third parameter of another meaning, and returns nothing.
    if (
      holders[0] !== owners[0] &&
      'dispatchEvent' in target &&
      (target.addEventListener('probe', doNothing) as unknown) === undefined
    )
      addMethodOwners(owners, target);
  }
  succeeds(() => addIfStandard(new global.EventTarget()));
  succeeds(() => addIfStandard(new global.AbortController().signal));
}
