// An engine goes by realms in three ways. It reports an exception to the realm of the function that
// it called; it calls none whose frame has been removed; and none that such a frame handed to it.
// So where we act for an object of another realm, we go through that realm's built-in functions.
//
// Needed by: Chromium and Firefox, on pages with frames.
// Shown by: "nodes outlive the frame that made them, and whose copy of us they use"
import { apply, OwnObject } from '../../platform/built-ins.js';
import { rootOf } from '../../platform/objects.js';
import { isNative } from '../../platform/provenance.js';
import type { Realm } from '../../platform/realm.js';
import type { ListenForAbort } from '../signals/engine-timeout.js';

type Steps<Argument> = (argument: Argument) => unknown;

function isOfOurRealm(value: unknown): boolean {
  try {
    return value instanceof OwnObject;
  } catch {
    // It is a revoked Proxy, which has no realm to go by.
    return true;
  }
}

/** The `Object` of the model's realm, unless that is ours. We trust no library's version of a built-in. */
function foreignObject(model: object): ObjectConstructor | undefined {
  try {
    const maker = !isOfOurRealm(model) && (rootOf(model).constructor as ObjectConstructor);
    return maker && isNative(maker.bind) && isNative(maker.call) ? maker : undefined;
  } catch {
    // It is null, or an object without a prototype.
    return undefined;
  }
}

export function inRealmOf<Argument>(model: object, steps: Steps<Argument>): Steps<Argument> {
  const foreign = foreignObject(model);
  return foreign
    ? ((foreign as Function).bind.call(foreign.call, steps, null) as Steps<Argument>)
    : steps;
}

/** Calls a method that takes a callback, as a script of the model's realm would. */
export function applyInRealmOf(
  model: object,
  method: (...args: any[]) => unknown,
  receiver: unknown,
  args: unknown[],
): unknown {
  const foreign = foreignObject(model);
  const list = foreign && isNative(foreign.getOwnPropertyNames) && foreign.getOwnPropertyNames([]);
  return list && isNative(list.map)
    ? list.map((foreign as Function).bind.call(apply, method, receiver, args) as () => unknown)[0]
    : method.apply(receiver, args);
}

/** Its timers run even if the frame that installed us has been removed. */
export function withLastingTimers<Captured extends Realm>(realm: Captured): Captured {
  const { setTimeout, Error, global } = realm;
  if (setTimeout)
    realm.setTimeout = (steps, delay) =>
      applyInRealmOf(Error, setTimeout, global, [inRealmOf(Error, steps), delay]);
  return realm;
}

export const listenerOfRealm =
  ({ Error }: Realm): ListenForAbort =>
  (signal, steps) =>
    applyInRealmOf(Error, signal.addEventListener, signal, ['abort', inRealmOf(Error, steps)]);
