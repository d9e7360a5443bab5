// The listener methods that a page calls. Each converts its arguments, updates our copy of the
// target's listener list, and passes the call on to the method that we found.
import type { ListenerMethods } from '../../dom/event-handler.js';
import { flatten, flattenMore } from '../../dom/flatten.js';
import { isAncestorOf, OwnArray, ownProperty } from '../../platform/built-ins.js';
import { createList } from '../../platform/linked-list.js';
import { patch } from '../../platform/patch.js';
import type { Realm } from '../../platform/realm.js';
import { ensureRecords, recordsOf } from '../../platform/records.js';
import { doNothing, isObject } from '../../platform/values.js';
import { requireArguments, toCallback, toDOMString } from '../../webidl/conversions.js';
import { rootFor } from '../quirks/document-open.js';
import { removeEarlyCapture } from '../quirks/early-listeners.js';
import { hasComeBack } from '../quirks/interceptors.js';
import { isOfOurRealm } from '../quirks/removed-frames.js';
import { chooseWays } from './choose-ways.js';
import type { DefaultPassiveValue } from './default-passive.js';
import type { FoundMethods } from './found-methods.js';
import { handOver, keepsOptions, optionsFor } from './handover.js';
import {
  createListener,
  findListener,
  forget,
  remember,
  type KnownListener,
} from './known-listeners.js';

/** `owner` is the object that will have these methods. `defaultPassiveValue` is given where we supply that. */
export function createListenerMethods(
  realm: Realm,
  owner: EventTarget,
  found: FoundMethods,
  defaultPassiveValue?: DefaultPassiveValue,
): ListenerMethods {
  const { global } = realm;
  const { support, isIntercepted } = found;
  const wayFor = chooseWays(found);

  /** Web IDL's first steps. The engine checks the receiver, and must do so before an option's getter runs. */
  function checkCall(method: string, target: EventTarget, given: number, options: unknown): void {
    requireArguments(realm, method, given, 2);
    if (
      isObject(options) &&
      target !== owner &&
      !isAncestorOf.call(owner, target) &&
      !recordsOf(target).standIns
    )
      found.remove.call(target, '', doNothing, false);
  }

  /** `args` are the page's, if the method that we found is to get more than we have read from them. */
  function add(
    target: EventTarget,
    listener: KnownListener,
    options: unknown,
    args: unknown[] | false,
  ): unknown {
    const { type, callback, capture, once, signal, passive: asked } = listener;
    if (signal && signal.aborted) return undefined;
    if (asked === undefined && defaultPassiveValue && defaultPassiveValue(type, target))
      listener.passive = true;

    const records = ensureRecords(target);
    const { standIns } = records;
    const list = (records.knownListeners ||= createList());
    const listed = callback && /* @__NOINLINE__ */ remember(list, listener);
    // The engine ignores a null callback and a duplicate, unless it holds a wrapper in its place.
    if (listed && listed.isWrapped) return undefined;
    // The commonest call needs nothing more from us.
    if (options === capture && !(args || standIns || listener.passive) && isOfOurRealm(callback))
      return found.add.call(target, type, callback, capture);

    if (!support.capture && !isIntercepted && !standIns && isObject(options))
      removeEarlyCapture(found.remove, target, list, type, callback, capture);
    args ||= [type, callback, options];
    args[0] = type;
    if (signal || listener.passive !== asked || !keepsOptions(found, options))
      args[2] = optionsFor(found, capture, listener.passive, once);
    const way = wayFor(listener, listed === listener, !!standIns, asked);
    const holder = standIns ? standIns.get(capture) : target;
    return handOver(way, {
      found,
      listener,
      target,
      holder,
      args,
      result: undefined,
      ownListeners: [],
      running: 0,
    });
  }

  // The options come from `arguments`, so that the two methods have a length of 2. NOINLINE keeps
  // the minifier from making a closure of a function on each call, which old engines are slow at.
  return {
    addEventListener(this: EventTarget | undefined, type: unknown, callback: unknown): unknown {
      const target = this || global;
      if (/* @__NOINLINE__ */ hasComeBack(target, type))
        return found.add.apply(target, arguments as never);
      const given = arguments.length;
      const options: unknown = given > 2 && arguments[2];
      const isPlain = isPlainCall(type, callback, options);
      if (!isPlain) checkCall('addEventListener', target, given, options);
      const listener = /* @__NOINLINE__ */ createListener(
        isPlain ? type : toDOMString(type),
        isPlain ? (callback as EventListener) : toCallback(realm, 'addEventListener', callback),
        isPlain
          ? { capture: options as boolean, passive: undefined, once: false, signal: undefined }
          : flattenMore(realm, options),
        /* @__NOINLINE__ */ rootFor(global, target),
      );
      const args = (isIntercepted || given > 3) && OwnArray.apply(null, arguments as never);
      return /* @__NOINLINE__ */ add(target, listener, options, args);
    },

    removeEventListener(
      this: EventTarget | undefined,
      givenType: unknown,
      givenCallback: unknown,
    ): unknown {
      const target = this || global;
      const options: unknown = arguments.length > 2 && arguments[2];
      const isPlain = isPlainCall(givenType, givenCallback, options);
      if (!isPlain) checkCall('removeEventListener', target, arguments.length, options);
      const type = isPlain ? givenType : toDOMString(givenType);
      const callback = isPlain
        ? (givenCallback as EventListener)
        : toCallback(realm, 'removeEventListener', givenCallback);
      const capture = isPlain ? !!options : flatten(options);

      const { knownListeners: list, standIns } = recordsOf(target);
      const listener = findListener(list, type, callback, capture);
      if (listener) forget(listener);
      if (standIns) return undefined;
      if (!listener && !support.capture && isObject(options))
        removeEarlyCapture(found.remove, target, list, type, callback, capture);
      if (!isIntercepted) return found.remove.call(target, type, callback, capture);

      const args = OwnArray.apply(null, arguments as never);
      args[0] = type;
      if (!keepsOptions(found, options)) args[2] = capture;
      return found.remove.apply(target, args);
    },
  };
}

/** Such arguments need no conversion. To skip it matters in old WebKit, where each call of a function does. */
const isPlainCall = (type: unknown, callback: unknown, options: unknown): type is string =>
  typeof type === 'string' && typeof callback === 'function' && typeof options === 'boolean';

/** Where only `addEventListener` was intercepted, removal has to pass through ours all the same. */
export function patchListenerMethods(owner: EventTarget, methods: ListenerMethods): void {
  patch(owner, 'addEventListener', methods.addEventListener);
  patch(
    owner,
    'removeEventListener',
    methods.removeEventListener,
    !ownProperty(owner, 'removeEventListener'),
  );
}
