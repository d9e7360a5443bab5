import { check } from '../../platform/values.js';
import { createProbeEvent, type BrowserRealm } from '../realm.js';

/**
 * Throws unless both kinds of listener hear an event at this target. They do not where ShadyDOM came
 * before us and sees our stand-ins, or where a port does not deliver a script's events.
 */
export function checkTarget(realm: BrowserRealm, target: EventTarget): void {
  const event = createProbeEvent(realm, 'probe');
  let calls = 0;
  const count = (): unknown => event.target === target && calls++;
  target.addEventListener('probe', count, true);
  target.addEventListener('probe', count, false);
  target.dispatchEvent(event);
  check(calls === 2);
}
