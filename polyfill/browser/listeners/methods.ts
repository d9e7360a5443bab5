// The listener methods that a page calls. Each converts its arguments, notes the change in our copy
// of the target's listener list, and hands the call over to the original method.
import type { ListenerMethods } from '../../dom/event-handler.js';
import { flatten, flattenMore } from '../../dom/flatten.js';
import { isAncestorOf, OwnArray, ownProperty } from '../../platform/built-ins.js';
import { patch } from '../../platform/patch.js';
import type { Realm } from '../../platform/realm.js';
import { doNothing, isObject } from '../../platform/values.js';
import {
  addAnEventListener,
  findHostListener,
  removeAnEventListener,
  type DefaultPassiveValue,
} from '../../signals/host-listeners.js';
import { requireArguments, toCallback, toDOMString } from '../../webidl/conversions.js';
import { dropErasedTwin } from '../quirks/document-open.js';
import { removeEarlyCapture, removeEarlyTwin } from '../quirks/early-listeners.js';
import { hasComeBack } from '../quirks/interceptors.js';
import { isOfOurRealm } from '../quirks/removed-frames.js';
import { standInsRecord } from '../targets/stand-ins.js';
import { addInFittingForm } from './choose-form.js';
import { callEngine, keepsOptions, optionsFor, type Handover } from './handover.js';
import { createListener, type BrowserListener } from './listener.js';
import type { OriginalMethods } from './original-methods.js';

/** `owner` is the object that will have these methods. `defaultPassiveValue` is given where we supply that. */
export function createListenerMethods(
  realm: Realm,
  owner: EventTarget,
  original: OriginalMethods,
  defaultPassiveValue?: DefaultPassiveValue,
): ListenerMethods {
  const { global } = realm;
  const { isIntercepted } = original;

  /** Web IDL's first steps. The engine checks the receiver, and must do so before an option's getter runs. */
  function checkCall(method: string, target: EventTarget, given: number, options: unknown): void {
    requireArguments(realm, method, given, 2);
    if (
      isObject(options) &&
      target !== owner &&
      !isAncestorOf.call(owner, target) &&
      !standInsRecord.get(target)
    )
      original.remove.call(target, '', doNothing, false);
  }

  /** `listed` is what our list has of this identity, and `args` are the page's. */
  function handOver(
    listener: BrowserListener,
    listed: BrowserListener | undefined,
    askedPassive: boolean | undefined,
    args: unknown[],
  ): unknown {
    const { target, type, callback, capture, signal } = listener;
    // The engine ignores a null callback and a duplicate, unless it holds a wrapper in its place.
    if (listed ? listed.isWrapped : signal && signal.aborted) return undefined;

    const standIns = standInsRecord.get(target);
    if (isObject(args[2]) && !standIns && !isIntercepted)
      removeEarlyCapture(original, target, type, callback, capture);
    args[0] = type;
    if (signal || listener.passive !== askedPassive || !keepsOptions(original, args[2]))
      args[2] = optionsFor(original, listener, listener.once);
    const holder = standIns ? standIns.get(capture) : target;
    const handover: Handover = { original, listener, holder, args, ownListeners: [], running: 0 };
    if (listed !== listener) return callEngine(handover, args);
    try {
      return addInFittingForm(handover, askedPassive);
    } catch (error) {
      removeAnEventListener(listener);
      throw error;
    }
  }

  // The options come from `arguments`, so that the two methods have a length of 2.
  return {
    addEventListener(
      this: EventTarget | undefined,
      givenType: unknown,
      givenCallback: unknown,
    ): unknown {
      const target = this || global;
      if (hasComeBack(target, givenType)) return original.add.apply(target, arguments as never);

      // Convert.
      const givenOptions: unknown = arguments.length > 2 ? arguments[2] : undefined;
      checkCall('addEventListener', target, arguments.length, givenOptions);
      const type = toDOMString(givenType);
      const callback = toCallback(realm, 'addEventListener', givenCallback);
      const options = flattenMore(realm, givenOptions);

      // Note.
      const listener = createListener(target, type, callback, options);
      dropErasedTwin(global, listener);
      const listed = addAnEventListener(listener, defaultPassiveValue) as
        BrowserListener | undefined;

      // Hand over. The commonest call needs nothing more from us.
      const isPlain = listed === listener && !isObject(givenOptions) && !listener.passive;
      if (
        isPlain &&
        !isIntercepted &&
        arguments.length < 4 &&
        !standInsRecord.get(target) &&
        isOfOurRealm(callback)
      )
        return original.add.call(target, type, callback, options.capture);
      return handOver(listener, listed, options.passive, OwnArray.apply(null, arguments as never));
    },

    removeEventListener(
      this: EventTarget | undefined,
      givenType: unknown,
      givenCallback: unknown,
    ): unknown {
      // Convert.
      const target = this || global;
      const options: unknown = arguments.length > 2 ? arguments[2] : undefined;
      checkCall('removeEventListener', target, arguments.length, options);
      const type = toDOMString(givenType);
      const callback = toCallback(realm, 'removeEventListener', givenCallback);
      const capture = flatten(options);

      // Note.
      const listener = findHostListener(target, type, callback, capture) as
        BrowserListener | undefined;
      if (listener) removeAnEventListener(listener);

      // Hand over. The listeners of a constructed target are all wrappers, which have just gone.
      if (standInsRecord.get(target)) return undefined;
      if (!listener && isObject(options))
        removeEarlyCapture(original, target, type, callback, capture);
      if (isIntercepted) {
        const args = OwnArray.apply(null, arguments as never);
        args[0] = type;
        if (!keepsOptions(original, options)) args[2] = capture;
        return original.remove.apply(target, args);
      }
      if (listener && listener.isWrapped)
        return removeEarlyTwin(original, target, type, callback, capture);
      return original.remove.call(target, type, callback, capture);
    },
  };
}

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
