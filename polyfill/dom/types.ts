// The public types of the five interfaces. They need neither `lib.dom` nor Node's types, and fit where
// those of either are expected.

/** Node's types know no trees and no null callback, so beside them a few of ours have to give way. */
type UnlessInNode<Type> = typeof globalThis extends { Event: { prototype: { eventPhase: 0 | 2 } } }
  ? any
  : Type;

export interface EventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
}

export interface CustomEventInit<Detail = any> extends EventInit {
  detail?: Detail;
}

interface Phases {
  readonly NONE: 0;
  readonly CAPTURING_PHASE: 1;
  readonly AT_TARGET: 2;
  readonly BUBBLING_PHASE: 3;
}

export interface Event extends Phases {
  readonly type: string;
  readonly target: EventTarget | null;
  readonly srcElement: EventTarget | null;
  readonly currentTarget: EventTarget | null;
  readonly eventPhase: UnlessInNode<number>;
  readonly bubbles: boolean;
  readonly cancelable: boolean;
  readonly composed: boolean;
  readonly defaultPrevented: boolean;
  readonly isTrusted: boolean;
  readonly timeStamp: number;
  cancelBubble: boolean;
  returnValue: boolean;
  composedPath(): UnlessInNode<EventTarget[]>;
  stopPropagation(): void;
  stopImmediatePropagation(): void;
  preventDefault(): void;
  initEvent(type: string, bubbles?: boolean, cancelable?: boolean): void;
}

export interface CustomEvent<Detail = any> extends Event {
  readonly detail: Detail;
  initCustomEvent(type: string, bubbles?: boolean, cancelable?: boolean, detail?: Detail): void;
}

export type Listener<This = EventTarget, Heard = Event> =
  ((this: This, event: Heard) => void) | { handleEvent(event: Heard): void };

/** What we use of a signal. A host's own signals have it too. */
export interface SignalLike {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export interface EventListenerOptions {
  capture?: boolean;
}

export interface AddEventListenerOptions extends EventListenerOptions {
  once?: boolean;
  passive?: boolean;
  signal?: SignalLike;
}

/** `Events` gives the event of each type, as in `EventTarget<{ change: CustomEvent<number> }>`. */
export interface EventTarget<Events = {}> {
  addEventListener<Type extends keyof Events & string>(
    type: Type,
    callback: Listener<this, Events[Type]> | null,
    options?: AddEventListenerOptions | boolean,
  ): void;
  addEventListener(
    type: string,
    callback: Listener<any> | null,
    options?: AddEventListenerOptions | boolean,
  ): void;
  removeEventListener<Type extends keyof Events & string>(
    type: Type,
    callback: Listener<this, Events[Type]> | null,
    options?: EventListenerOptions | boolean,
  ): void;
  removeEventListener(
    type: string,
    callback: Listener<any> | null,
    options?: EventListenerOptions | boolean,
  ): void;
  dispatchEvent(event: Event): boolean;
}

export interface AbortSignal extends EventTarget<{ abort: Event }> {
  readonly aborted: boolean;
  readonly reason: any;
  /** TypeScript 4 types the DOM's phases as numbers. A method without ours fits in both directions. */
  onabort:
    { handle(this: any, event: UnlessInNode<Omit<Event, keyof Phases>>): any }['handle'] | null;
  throwIfAborted(): void;
}

export interface AbortController {
  readonly signal: AbortSignal;
  abort(reason?: any): void;
}

export interface Classes {
  EventTarget: { prototype: EventTarget; new <Events = {}>(): EventTarget<Events> };
  Event: Phases & { prototype: Event; new (type: string, init?: EventInit): Event };
  CustomEvent: Phases & {
    prototype: CustomEvent;
    new <Detail = any>(type: string, init?: CustomEventInit<Detail>): CustomEvent<Detail>;
  };
  AbortController: { prototype: AbortController; new (): AbortController };
  AbortSignal: {
    prototype: AbortSignal;
    /** It throws. The signature is for `instanceof`. */
    new (): AbortSignal;
    abort(reason?: any): AbortSignal;
    timeout(milliseconds: number): AbortSignal;
    any(signals: readonly SignalLike[] | Iterable<SignalLike>): AbortSignal;
  };
}
