// ShadyDOM gives events a path and a target of its own, and drops a listener that is not on that
// path. Where it came before us, it sees our stand-ins, so they cannot be used.
//
// Needed by: ShadyDOM, from the web components polyfills.
// Shown by: "ShadyDOM is forced"

/** Throws unless both kinds of listener hear the event, at the target. */
export function checkStandIns(target: EventTarget, event: Event): void {
  let calls = 0;
  const count = (): unknown => event.target === target && calls++;
  target.addEventListener(event.type, count, true);
  target.addEventListener(event.type, count, false);
  target.dispatchEvent(event);
  if (calls !== 2) throw event;
}
