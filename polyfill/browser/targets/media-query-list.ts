// https://drafts.csswg.org/cssom-view/#the-mediaquerylist-interface
// The engine's list is no event target, and cannot be an event's `target`, so ours follows it.
import type { Targets } from '../../dom/abort-controller.js';
import { defineEventHandler } from '../../dom/event-handler.js';
import { patch } from '../../platform/patch.js';
import { defineRecord } from '../../platform/records.js';
import { doNothing, isObject } from '../../platform/values.js';
import { toDOMString } from '../../webidl/conversions.js';
import {
  createInterface,
  refuseConstruction,
  refuseReceiver,
  type Constructor,
} from '../../webidl/interfaces.js';
import { constructNativeEvent, eventCreator, type CreateEvent } from '../event-constructors.js';
import { eventPrototype, type BrowserRealm } from '../realm.js';

const LIST = 'MediaQueryList';
const EVENT = 'MediaQueryListEvent';

/** What gives `media` and `matches`: the engine's list, or an event's own values. */
type State = Pick<MediaQueryList, 'media' | 'matches'> & Partial<MediaQueryList>;

interface MediaRecord {
  name: string;
  state: State;
  isFollowing: boolean;
}

const mediaRecord = defineRecord<MediaRecord>('media');

function withState<Instance extends object>(
  instance: Instance,
  name: string,
  state: State,
): Instance {
  mediaRecord.set(instance, { name, state, isFollowing: false });
  return instance;
}

const receiverFor =
  (realm: BrowserRealm, name: string) =>
  (self: unknown, member: string): MediaRecord => {
    const media = mediaRecord.get(self);
    return media && media.name === name ? media : refuseReceiver(realm, member, name);
  };

/** Supplies an interface that has `media` and `matches`, and returns its prototype. */
function supplyInterface(
  realm: BrowserRealm,
  name: string,
  constructor: Constructor,
  parent: object,
): EventTarget {
  const receiver = receiverFor(realm, name);
  const prototype = createInterface<EventTarget>(realm, name, constructor, parent, {
    get media() {
      return receiver(this, 'media').state.media;
    },
    get matches() {
      return receiver(this, 'matches').state.matches;
    },
  });
  patch(realm.global, name, constructor, true);
  return prototype;
}

export function supplyMediaQueryList(
  realm: BrowserRealm,
  { base, methods, create }: Targets,
): void {
  const { global } = realm;
  const nativeMatchMedia = global.matchMedia;
  const asList = receiverFor(realm, LIST);

  const createPlainEvent = eventCreator(realm, 'Event');
  const createEvent: CreateEvent = (type, init) => {
    const event = createPlainEvent(type, init);
    const { matches, media = '' } = init;
    return withState(event, EVENT, { matches: !!matches, media: toDOMString(media) });
  };
  /** https://drafts.csswg.org/cssom-view/#mediaquerylistevent */
  function MediaQueryListEvent(this: unknown, _type: string): Event {
    return constructNativeEvent(realm, EVENT, events, createEvent, this, arguments);
  }
  const events = supplyInterface(realm, EVENT, MediaQueryListEvent, eventPrototype(realm));
  const ChangeEvent = MediaQueryListEvent as unknown as new (type: string, init: State) => Event;

  function MediaQueryList(): void {
    refuseConstruction(realm, LIST);
  }
  const lists = supplyInterface(realm, LIST, MediaQueryList, base);

  /** The engine keeps a list alive once it has a listener, so ours asks only when it gets one. */
  function follow(list: EventTarget): void {
    const record = asList(list, 'addEventListener');
    if (record.isFollowing) return;
    record.isFollowing = true;
    record.state.addListener!(() =>
      methods.dispatchEvent.call(list, new ChangeEvent('change', record.state)),
    );
  }

  function addEventListener(this: EventTarget, _type: string, _callback: unknown): void {
    follow(this);
    // As it is now, so that a library which has patched it sees the listener.
    base.addEventListener.apply(this, arguments as never);
  }

  patch(lists, 'addEventListener', addEventListener);
  // Old engines ignore a callback that is no object.
  patch(lists, 'addListener', function addListener(this: EventTarget, callback: unknown): void {
    if (isObject(callback)) addEventListener.call(this, 'change', callback);
  });
  patch(
    lists,
    'removeListener',
    function removeListener(this: EventTarget, callback: EventListener): void {
      if (isObject(callback)) base.removeEventListener.call(this, 'change', callback);
    },
  );
  defineEventHandler(
    lists,
    asList,
    { addEventListener, removeEventListener: methods.removeEventListener },
    'change',
  );

  patch(global, 'matchMedia', function matchMedia(_query: string): EventTarget {
    return withState(create(lists), LIST, nativeMatchMedia.apply(global, arguments as never));
  });

  // The trial: it throws if a list of ours is no target.
  global.matchMedia('all').removeListener(doNothing);
}
