// Steps to run once an object has been collected. A FinalizationRegistry is not enough: Hermes has none, and in
// Chromium 87 to 121 all registries fall silent for good if a frame goes while one of its own has work to do.
import { createList, isEmpty, link, unlink, type Link } from './linked-list.js';

/** Only the engine's: a shim holds its target for good. */
export const OwnWeakRef =
  typeof WeakRef === 'function' && /* @__PURE__ */ /\[native/.test(WeakRef as never)
    ? WeakRef
    : undefined;

interface Watch extends Link {
  target: WeakRef<object>;
  /** Held strongly, so it must not refer to the target. */
  run: () => unknown;
}

const watches = /* @__PURE__ */ createList<Watch>();
let registry: FinalizationRegistry<Watch> | undefined;

export function endWatch(watch: Watch): void {
  unlink(watch);
  // A silent registry would keep it.
  if (registry) registry.unregister(watch);
  // V8 leaves an empty registry at its largest size.
  if (isEmpty(watches)) registry = undefined;
  watch.run();
}

function checkOldest(): void {
  const watch = watches.next as Watch;
  unlink(watch);
  if (watch.target.deref()) link(watches, watch);
  else endWatch(watch);
}

export function watchCollection(watch: Watch): void {
  link(watches, watch);
  if (typeof FinalizationRegistry === 'function')
    (registry ||= new FinalizationRegistry(endWatch)).register(watch.target.deref()!, watch, watch);
  // Two for each new one, so that collected ones cannot pile up.
  checkOldest();
  checkOldest();
}
