// For weak-dependents.ts: sees the listeners that listen to a dependent signal, or are tied to one.
import {
  holdDependent,
  pendingDependent,
  removeAbortAlgorithm,
} from '../../dom/abort-algorithms.js';
import { adaptSignal } from '../../dom/adapt-signal.js';
import { flatten } from '../../dom/flatten.js';
import { addWeakAbortAlgorithm } from '../../dom/weak-algorithms.js';
import {
  createObject,
  defineProperty,
  ownProperty,
  setPrototypeOf,
} from '../../platform/built-ins.js';
import { forEach } from '../../platform/lists.js';
import { bare, copyMembers } from '../../platform/objects.js';
import { patch } from '../../platform/patch.js';
import { isNative } from '../../platform/provenance.js';
import type { Global } from '../../platform/realm.js';
import { isObject } from '../../platform/values.js';
import { leadsToEngine } from '../listeners/original-methods.js';
import { applyInRealmOf } from '../quirks/removed-frames.js';

type Method = (...args: unknown[]) => unknown;

/**
 * Puts `apply` in front of an own method, if there is one. It is no Proxy, since JavaScriptCore gives
 * one the text of a constructor, and sandboxes then leave it unbound.
 */
export function intercept(
  owner: object | undefined,
  name: string,
  apply: (method: Method, receiver: any, args: any[]) => unknown,
): void {
  const method = owner && ownProperty(owner, name) && (owner as Record<string, Method>)[name];
  if (typeof method !== 'function') return;
  const replacement: Method = function (this: unknown) {
    return apply(method, this, arguments as unknown as unknown[]);
  };
  defineProperty(replacement, 'name', bare({ value: name }));
  defineProperty(replacement, 'length', bare({ value: method.length }));
  patch(owner!, name, replacement);
}

/** For each signal that a listener was added with, or for none: the steps that end that use. */
type Uses = Map<AbortSignal | undefined, () => void>;

type Table = WeakMap<object, unknown> | Map<unknown, unknown>;

/** Makes tables that keep their methods when a page replaces the language's. */
function makerOf<Made extends Table>(Kind: new () => Made): () => Made {
  const methods = createObject<object>(null);
  copyMembers(Kind.prototype as object, methods);
  return () => setPrototypeOf!(new Kind(), methods) as Made;
}

function tableIn<Inner extends Table>(outer: Table, key: unknown, make: () => Inner): Inner {
  if (!outer.has(key as object)) outer.set(key as object, make());
  return outer.get(key as object) as Inner;
}

export function watchListeners(global: Global, owners: EventTarget[]): void {
  const { Proxy } = global;
  const newMap = makerOf<Map<unknown, unknown>>(global.Map);
  const newWeakMap = makerOf<WeakMap<object, any>>(global.WeakMap);
  const usesByTarget = newWeakMap();

  /** They go with the target or the callback, so a listener that the engine has spent leaves nothing. */
  function usesOf(target: object, [type, callback, options]: unknown[]): Uses {
    const byName = tableIn(tableIn(usesByTarget, target, newWeakMap), callback, newMap);
    return tableIn(byName, `${flatten(options)} ${type as string}`, newMap) as Uses;
  }

  function noteUse(target: object, args: unknown[], signal: AbortSignal | undefined): void {
    const listens = args[0] === 'abort' && pendingDependent(target);
    if (!(listens || pendingDependent(signal)) || !isObject(args[1]) || signal?.aborted) return;
    const uses = usesOf(target, args);
    uses.forEach((endEarlier, earlier) => earlier?.aborted && endEarlier());
    if (uses.has(signal)) return;
    // The table holds a signal that the listener is tied to. Its sources must not, or the engine's
    // signal would in turn hold the callback.
    removeAbortAlgorithm(holdDependent(signal));
    const hold = listens ? holdDependent(target) : undefined;
    const tie = hold && signal && addWeakAbortAlgorithm(adaptSignal(signal), end);
    function end(): void {
      uses.delete(signal);
      removeAbortAlgorithm(hold);
      removeAbortAlgorithm(tie);
    }
    uses.set(signal, end);
  }

  function onAdd(add: Method, receiver: object | undefined, args: unknown[]): unknown {
    const options = args[2] as Record<PropertyKey, unknown>;
    let signal: AbortSignal | undefined;
    // We look on as the engine reads the member, since a getter must run only once.
    const get = (_: unknown, key: PropertyKey): unknown =>
      key === 'signal' ? (signal = options[key] as AbortSignal) : options[key];
    if (isObject(options) && 'signal' in options) args[2] = new Proxy(options, bare({ get }));
    const result = applyInRealmOf(args[1] as object, add, receiver, args);
    noteUse(receiver || global, args, signal);
    return result;
  }

  function onRemove(remove: Method, receiver: object | undefined, args: unknown[]): unknown {
    const result = remove.apply(receiver, args);
    const target = receiver || global;
    if (usesByTarget.get(target)?.has(args[1])) usesOf(target, args).forEach((end) => end());
    return result;
  }

  forEach(owners, (owner) => {
    const isEngines = isNative(owner.addEventListener) || leadsToEngine.get(owner.addEventListener);
    intercept(owner, 'addEventListener', onAdd);
    intercept(owner, 'removeEventListener', onRemove);
    leadsToEngine.set(owner.addEventListener, !!isEngines);
  });
}
