// https://fetch.spec.whatwg.org/#dom-request-signal
import { defineProperty, type AbortRealm } from '../platform/built-ins.js';
import { adopt, defineInterface, requestedPrototype } from '../platform/interfaces.js';
import { isObject } from '../platform/values.js';
import { bare } from '../platform/objects.js';
import { getterOf, patch, patchAttribute } from '../platform/patch.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { requireArguments, toAbortSignal } from '../platform/webidl.js';
import type { CreateDependent } from './abort-signal.js';

interface RequestSlots {
  /** The signal that it was given, or null. */
  givenSignal: AbortSignal | null;
  /** Made when it is first read, because a source holds on to its dependents. */
  dependentSignal: AbortSignal;
}

/** The signal that a request made from these arguments follows. */
export function signalFor(
  input: unknown,
  init: RequestInit | undefined,
): AbortSignal | null | undefined {
  let signal = isObject(init) ? init.signal : undefined;
  if (signal === undefined) signal = slotsOf<RequestSlots>(input)?.givenSignal;
  return signal === undefined && isObject(input) ? (input as Request).signal : signal;
}

export function giveRequestsSignals(
  realm: AbortRealm,
  engineAborts: boolean,
  createDependent: CreateDependent,
): void {
  const NativeRequest = realm.globalObject.Request;
  const { prototype } = NativeRequest;
  const nativeClone = prototype.clone;
  // Either checks the receiver. A polyfill's requests have plain properties instead.
  const nativeGetter = getterOf(prototype, engineAborts ? 'signal' : 'url');

  const signalAttribute = {
    get(this: Request): unknown {
      const native = nativeGetter && nativeGetter.call(this);
      const slots = ensureSlots<RequestSlots>(this);
      const { givenSignal } = slots;
      if (engineAborts && !givenSignal) return native;
      return (slots.dependentSignal ||= createDependent(givenSignal ? [givenSignal] : []));
    },
  };
  if (nativeGetter) patchAttribute(prototype, 'signal', signalAttribute);

  function follow(request: Request, signal: AbortSignal | null | undefined): Request {
    ensureSlots<RequestSlots>(request).givenSignal = signal || null;
    if (!nativeGetter) defineProperty(request, 'signal', bare(signalAttribute));
    return request;
  }

  defineInterface(
    realm,
    'Request',
    function Request(this: unknown, input: RequestInfo): Request {
      const requested = requestedPrototype(realm, 'Request', this, prototype);
      requireArguments(realm, 'Request', arguments.length, 1);
      const init = arguments[1] as RequestInit | undefined;
      const signal = signalFor(input, init);
      if (!engineAborts && signal != null) toAbortSignal(realm, 'Request', signal);
      return follow(adopt(new NativeRequest(input, init), requested), signal);
    },
    prototype,
  );
  patch(prototype, 'clone', function clone(this: Request): Request {
    return follow(nativeClone.call(this), signalFor(this, undefined));
  });
}
