// https://drafts.csswg.org/cssom-view/#the-mediaquerylist-interface
// The engine's list is no event target, and cannot be an event's `target`, so ours follows it.
import { createObject, type AbortRealm } from '../platform/built-ins.js';
import { forEach } from '../platform/lists.js';
import { defineHidden } from '../platform/objects.js';
import { isObject } from '../platform/values.js';
import { patch, patchAttribute } from '../platform/patch.js';
import { ensureSlots } from '../platform/slots.js';
import {
  defineEventHandler,
  refuseConstruction,
  supplyInterface,
  type HandlerSlots,
} from './own-interfaces.js';
import type { Targets } from './targets.js';

interface ListSlots extends HandlerSlots {
  nativeList: MediaQueryList;
  isFollowing: boolean;
}

export function supplyMediaQueryList(
  realm: AbortRealm,
  { base, methods, make, newEvent }: Targets,
): void {
  const global = realm.globalObject;
  const nativeMatchMedia = global.matchMedia;
  const lists = supplyInterface<ListSlots>(
    realm,
    'MediaQueryList',
    function MediaQueryList(): void {
      refuseConstruction(realm, 'MediaQueryList');
    },
    base,
  );
  const { prototype, receiver } = lists;
  const ATTRIBUTES = ['media', 'matches'] as const;

  /** The engine keeps a list alive once it has a listener, so ours asks only when it gets one. */
  function follow(list: EventTarget, member: string): void {
    const slots = receiver(list, member);
    if (slots.isFollowing) return;
    slots.isFollowing = true;
    slots.nativeList.addListener(() => {
      const event = newEvent('change');
      forEach(ATTRIBUTES, (name) => defineHidden(event, name, slots.nativeList[name]));
      methods.dispatchEvent.call(list, event);
    });
  }

  function addEventListener(this: EventTarget, _type: string, _callback: unknown): void {
    follow(this, 'addEventListener');
    // As it is now, so that a library which has patched it sees the listener.
    base.addEventListener.apply(this, arguments as never);
  }

  forEach(ATTRIBUTES, (name) =>
    patchAttribute(prototype, name, {
      get() {
        return receiver(this, name).nativeList[name];
      },
    }),
  );
  patch(prototype, 'addEventListener', addEventListener);
  patch(prototype, 'addListener', function addListener(this: EventTarget, callback: unknown): void {
    // Old engines ignore a callback that is no object.
    if (isObject(callback)) addEventListener.call(this, 'change', callback);
  });
  patch(
    prototype,
    'removeListener',
    function removeListener(this: EventTarget, callback: EventListener): void {
      if (isObject(callback)) base.removeEventListener.call(this, 'change', callback);
    },
  );
  defineEventHandler(
    lists,
    { addEventListener, removeEventListener: methods.removeEventListener },
    'change',
  );

  patch(global, 'matchMedia', function matchMedia(_query: string): EventTarget | null {
    const nativeList = nativeMatchMedia.apply(global, arguments as never);
    const list = make(createObject(prototype));
    const slots = ensureSlots<ListSlots>(list);
    slots.brand = 'MediaQueryList';
    slots.nativeList = nativeList;
    // Old Firefox gives null in a hidden frame.
    return nativeList && list;
  });
}
