import { call } from '../platform/built-ins.js';

/** https://webidl.spec.whatwg.org/#call-a-user-objects-operation, for `handleEvent`. */
export function callUserObjectOperation(
  callback: EventListenerOrEventListenerObject,
  thisValue: EventTarget,
  event: Event,
): unknown {
  if (typeof callback !== 'function') return callback.handleEvent(event);
  // A callback may have a `call` of its own. Engines make the usual one much faster than this.
  return callback.call === call
    ? callback.call(thisValue, event)
    : call.call(callback, thisValue, event);
}
