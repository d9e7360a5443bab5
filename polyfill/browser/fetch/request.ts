// https://fetch.spec.whatwg.org/#dom-request-signal
import { defineProperty } from '../../platform/built-ins.js';
import { bare } from '../../platform/objects.js';
import { getterOf, patch, patchAttribute } from '../../platform/patch.js';
import type { Realm } from '../../platform/realm.js';
import { ensureSlots, slotsOf } from '../../platform/slots.js';
import { isObject } from '../../platform/values.js';
import { requireArguments } from '../../webidl/conversions.js';
import { setPrototype } from '../../webidl/interfaces.js';
import { replaceConstructor, requestedPrototype } from '../interfaces.js';
import { spareIfBodiless } from '../quirks/spent-requests.js';
import type { Design } from './design.js';

/** The signal that a request made from these arguments follows. */
export function signalFor(
  input: unknown,
  init: RequestInit | undefined,
): AbortSignal | null | undefined {
  let signal = isObject(init) ? init.signal : undefined;
  if (signal === undefined) signal = slotsOf(input).givenSignal;
  return signal === undefined && isObject(input) ? (input as Request).signal : signal;
}

/** `nativeSignal` is the engine's getter, if its requests have signals. */
export function giveRequestsSignals(
  realm: Realm,
  design: Design,
  nativeSignal: (() => unknown) | undefined,
): void {
  const { Request: BasicRequest, AbortSignal } = realm.global;
  const { any } = AbortSignal;
  const { prototype } = BasicRequest;
  const basicClone = prototype.clone;
  // Either checks the receiver. A polyfill's requests have plain properties instead.
  const nativeGetter = nativeSignal || getterOf(prototype, 'url');

  const signalAttribute = {
    get(this: Request): unknown {
      const native = nativeGetter && nativeGetter.call(this);
      const slots = ensureSlots(this);
      const { givenSignal } = slots;
      if (nativeSignal && !givenSignal) return native;
      return (slots.dependentSignal ||= any.call(AbortSignal, givenSignal ? [givenSignal] : []));
    },
  };
  if (nativeGetter) patchAttribute(prototype, 'signal', signalAttribute);

  function follow(request: Request, signal: AbortSignal | null | undefined): Request {
    ensureSlots(request).givenSignal = signal || null;
    if (!nativeGetter) defineProperty(request, 'signal', bare(signalAttribute));
    return request;
  }

  function Request(this: unknown, input: RequestInfo): Request {
    const requested = requestedPrototype(realm, 'Request', this, prototype);
    requireArguments(realm, 'Request', arguments.length, 1);
    const init = arguments[1] as RequestInit | undefined;
    const signal = signalFor(input, init);
    design.checkSignal('Request', signal);
    if (nativeGetter && !nativeSignal && input instanceof BasicRequest)
      input = spareIfBodiless(input, basicClone);
    return follow(setPrototype(new BasicRequest(input, init), requested), signal);
  }
  replaceConstructor(realm, 'Request', Request, prototype);
  patch(prototype, 'clone', function clone(this: Request): Request {
    return follow(basicClone.call(this), signalFor(this, undefined));
  });
}
