// https://fetch.spec.whatwg.org/#dom-request-signal
import { holdDependent, removeAbortAlgorithm } from '../../dom/abort-algorithms.js';
import { defineProperty } from '../../platform/built-ins.js';
import { bare } from '../../platform/objects.js';
import { getterOf, patch, patchAttribute } from '../../platform/patch.js';
import { hasNativeText } from '../../platform/provenance.js';
import { defineRecord } from '../../platform/records.js';
import { isObject } from '../../platform/values.js';
import { isAbortSignal, requireArguments, toAbortSignal } from '../../webidl/conversions.js';
import { setPrototype } from '../../webidl/interfaces.js';
import { replaceConstructor, requestedPrototype } from '../interfaces.js';
import type { OriginalFetch } from './original-fetch.js';

/** Of a request. */
const givenSignalRecord = defineRecord<AbortSignal | null>('givenSignal');
/** https://fetch.spec.whatwg.org/#request-signal. It is made when it is first read. */
const dependentSignalRecord = defineRecord<AbortSignal>('dependentSignal');

/** What a request that is made from these arguments gets as its signal, which may be anything. */
export function givenSignalOf(input: unknown, init?: RequestInit): unknown {
  let signal = isObject(init) ? init.signal : undefined;
  if (signal === undefined) signal = givenSignalRecord.get(input);
  if (signal === undefined && isObject(input)) signal = (input as Request).signal;
  return signal;
}

/** We refuse what is no signal only for an engine that would ignore it. A script's function decides for itself. */
export function toSignal(
  { realm, nativeSignal }: OriginalFetch,
  method: string,
  given: unknown,
  isScripts: boolean,
): AbortSignal | null {
  if (isAbortSignal(given)) return given;
  return given == null || nativeSignal || isScripts ? null : toAbortSignal(realm, method, given);
}

export function giveRequestsSignals(original: OriginalFetch): void {
  const { realm, nativeSignal } = original;
  const { Request: OriginalRequest, AbortSignal } = realm.global;
  const { any } = AbortSignal;
  const { prototype } = OriginalRequest;
  const originalClone = prototype.clone as Request['clone'] | undefined;
  const isScripts = !hasNativeText(OriginalRequest);
  // Either checks the receiver. A polyfill's requests have plain properties instead.
  const nativeGetter = nativeSignal || getterOf(prototype, 'url');

  /** Libraries read it and drop it, so it counts as used from the start. */
  function dependOn(signal: AbortSignal | null | undefined): AbortSignal {
    const dependent = any.call(AbortSignal, signal ? [signal] : []);
    removeAbortAlgorithm(holdDependent(dependent));
    return dependent;
  }

  const signalAttribute = {
    get(this: Request): unknown {
      const native = nativeGetter && nativeGetter.call(this);
      const givenSignal = givenSignalRecord.get(this);
      if (nativeSignal && !givenSignal) return native;
      return (
        dependentSignalRecord.get(this) || dependentSignalRecord.set(this, dependOn(givenSignal))
      );
    },
  };
  if (nativeGetter) patchAttribute(prototype, 'signal', signalAttribute);

  function follow(request: Request, signal: AbortSignal | null): Request {
    givenSignalRecord.set(request, signal);
    if (!nativeGetter) defineProperty(request, 'signal', bare(signalAttribute));
    return request;
  }

  function Request(this: unknown, input: RequestInfo): Request {
    const requested = requestedPrototype(realm, 'Request', this, prototype);
    requireArguments(realm, 'Request', arguments.length, 1);
    const init = arguments[1] as RequestInit | undefined;
    const signal = toSignal(original, 'Request', givenSignalOf(input, init), isScripts);
    // Chromium 45 would use up the given request, even one that has no body.
    const isBodiless = input instanceof OriginalRequest && /^(GET|HEAD)$/.test(input.method);
    if (isBodiless && originalClone && !isScripts && !nativeSignal)
      input = originalClone.call(input);
    return follow(setPrototype(new OriginalRequest(input, init), requested), signal);
  }
  replaceConstructor(realm, 'Request', Request, prototype);
  if (originalClone)
    patch(prototype, 'clone', function clone(this: Request): Request {
      return follow(
        originalClone.call(this),
        toSignal(original, 'clone', givenSignalOf(this), isScripts),
      );
    });
}
