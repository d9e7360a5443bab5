// The listener methods that a page calls. They keep our copy of the target's listener list by the
// steps of dom/, and pass each call on to the methods that we found.
import type { ListenerMethods } from '../../dom/event-handler.js';
import { flatten, flattenMore } from '../../dom/flatten.js';
import {
  addAnEventListener,
  findListener,
  removeAnEventListener,
  type SpansPage,
} from '../../dom/listener-list.js';
import { isPrototypeOf, OwnArray, ownProperty } from '../../platform/built-ins.js';
import { createList } from '../../platform/linked-list.js';
import { patch } from '../../platform/patch.js';
import type { Realm } from '../../platform/realm.js';
import { ensureSlots, slotsOf } from '../../platform/slots.js';
import { doNothing, isObject } from '../../platform/values.js';
import { requireArguments, toCallback, toDOMString } from '../../webidl/conversions.js';
import { forgetIfErased, rootFor } from '../quirks/document-open.js';
import { removeEarlyCapture } from '../quirks/early-listeners.js';
import { hasComeBack, takesDictionary } from '../quirks/interceptors.js';
import { isOfOurRealm } from '../quirks/removed-frames.js';
import { asItIs } from './as-it-is.js';
import { chooseWays } from './choose-ways.js';
import type { FoundMethods } from './found-methods.js';
import { optionsFor, type Handover, type Way } from './handover.js';
import { wrapped } from './wrapped.js';

/**
 * `owner` is the object that will have these methods. `spansPage` is given where we supply the
 * default passive value.
 */
export function createListenerMethods(
  realm: Realm,
  owner: EventTarget,
  found: FoundMethods,
  spansPage?: SpansPage,
): ListenerMethods {
  const { global } = realm;
  const { support, isIntercepted } = found;
  const ways = chooseWays(found);

  /** The engine checks the receiver. For a doubtful one it must do so before an option's getter runs. */
  function checkReceiver(target: EventTarget, options: unknown): void {
    if (
      isObject(options) &&
      target !== owner &&
      !isPrototypeOf.call(owner, target) &&
      !slotsOf(target).standIn
    )
      found.remove.call(target, '', doNothing, false);
  }

  /** Only an interceptor gets the page's own dictionary. The engine gets what we have read from it. */
  const keepsOptions = (options: unknown): boolean =>
    !isObject(options) || (isIntercepted && support.capture && takesDictionary(options));

  function handOver(way: Way, handover: Handover): unknown {
    const { listener } = handover;
    try {
      const detach = (listener.attachment!.detach = way(handover));
      // An interceptor may have called, and so spent, the listener at once.
      if (detach && listener.removed) detach();
    } catch (error) {
      removeAnEventListener(listener);
      throw error;
    }
    return handover.result;
  }

  // The options come from `arguments`, so that the two methods have a length of 2. NOINLINE keeps
  // the minifier from making a closure of a function on each call, which old engines are slow at.
  return {
    addEventListener(
      this: EventTarget | undefined,
      givenType: unknown,
      givenCallback: unknown,
    ): unknown {
      const target = this || global;
      if (/* @__NOINLINE__ */ hasComeBack(target, givenType))
        return found.add.apply(target, arguments as never);
      const given = arguments.length;
      const options: unknown = given > 2 && arguments[2];
      const isPlain = isPlainCall(givenType, givenCallback, options);
      if (!isPlain) {
        requireArguments(realm, 'addEventListener', given, 2);
        checkReceiver(target, options);
      }
      const type = isPlain ? givenType : toDOMString(givenType);
      const callback = isPlain
        ? (givenCallback as EventListener)
        : toCallback(realm, 'addEventListener', givenCallback);
      const listener = /* @__NOINLINE__ */ flattenMore(realm, type, callback, options);
      const { capture, once, signal, passive: asked } = listener;

      const slots = ensureSlots(target);
      const { standIn } = slots;
      const list = (slots.knownListeners ||= createList());
      const root = /* @__NOINLINE__ */ rootFor(global, target);
      if (root) forgetIfErased(list, listener, root);
      const listed = /* @__NOINLINE__ */ addAnEventListener(target, list, listener, spansPage);
      const passive = listener.passive || asked;
      const hasOwnArguments = isIntercepted || given > 3;
      // The commonest call needs nothing more from us.
      if (
        isPlain &&
        listed === listener &&
        !(hasOwnArguments || root || standIn || passive) &&
        isOfOurRealm(callback)
      )
        return found.add.call(target, type, callback, capture);

      // The engine ignores a null callback and a duplicate, unless it holds a wrapper in its place.
      if (listed ? listed.attachment?.isWrapped : signal && signal.aborted) return undefined;
      if (!support.capture && !isIntercepted && !standIn && isObject(options))
        removeEarlyCapture(found.remove, target, list, type, callback, capture);

      const args = hasOwnArguments
        ? OwnArray.apply(null, arguments as never)
        : [type, callback, options];
      args[0] = type;
      if (signal || passive !== asked || !keepsOptions(options))
        args[2] = optionsFor(found, capture, passive, once);

      let way: Way = asItIs;
      if (listed === listener) {
        if (standIn) way = wrapped;
        else if (signal) way = ways.signal;
        else if (once) way = ways.once;
        else if (passive) way = asked ? ways.passive : ways.passiveByDefault;
      }
      listener.attachment = { detach: undefined, isWrapped: false, root };
      const holder = standIn ? standIn(capture) : target;
      return handOver(way, {
        found,
        listener,
        target,
        holder,
        passive,
        args,
        result: undefined,
        ownListeners: [],
        running: 0,
      });
    },

    removeEventListener(
      this: EventTarget | undefined,
      givenType: unknown,
      givenCallback: unknown,
    ): unknown {
      const target = this || global;
      const options: unknown = arguments.length > 2 && arguments[2];
      const isPlain = isPlainCall(givenType, givenCallback, options);
      if (!isPlain) {
        requireArguments(realm, 'removeEventListener', arguments.length, 2);
        checkReceiver(target, options);
      }
      const type = isPlain ? givenType : toDOMString(givenType);
      const callback = isPlain
        ? (givenCallback as EventListener)
        : toCallback(realm, 'removeEventListener', givenCallback);
      const capture = isPlain ? !!options : flatten(options);

      const { knownListeners: list, standIn } = slotsOf(target);
      const listener = list && findListener(list, type, callback, capture);
      if (listener) removeAnEventListener(listener);
      if (standIn) return undefined;
      if (!listener && !support.capture && isObject(options))
        removeEarlyCapture(found.remove, target, list, type, callback, capture);
      if (!isIntercepted) return found.remove.call(target, type, callback, capture);

      const args = OwnArray.apply(null, arguments as never);
      args[0] = type;
      if (!keepsOptions(options)) args[2] = capture;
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
