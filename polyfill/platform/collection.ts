// Steps to run once an object has been collected. A FinalizationRegistry is not enough: Hermes has none, and in
// Chromium 87 to 121 all registries fall silent for good if a frame goes while one of its own has work to do.
import { createList, link, unlink, type Link } from './linked-list.js';

interface Watch extends Link {
  target: { deref(): object | undefined };
  /** Held strongly, so it must not refer to the target. */
  run: () => unknown;
}

const watches = /* @__PURE__ */ createList<Watch>();

const registry =
  typeof FinalizationRegistry === 'function' && /* @__PURE__ */ new FinalizationRegistry(endWatch);

export function endWatch(watch: Watch): void {
  unlink(watch);
  // A silent registry would keep it.
  if (registry) registry.unregister(watch);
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
  if (registry) registry.register(watch.target.deref()!, watch, watch);
  // Two for each new one, so that collected ones cannot pile up.
  checkOldest();
  checkOldest();
}
