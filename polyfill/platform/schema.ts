// Every private slot, by the kind of object that has it. A link gives the standard's name for it;
// a slot without one is our own.
import type { Link, List } from './linked-list.js';

/** https://dom.spec.whatwg.org/#concept-event-listener */
export interface Listener extends Link {
  type: string;
  callback: EventListenerOrEventListenerObject | null;
  capture: boolean;
  passive: boolean | undefined;
  once: boolean;
  signal: AbortSignal | undefined;
  removed: boolean;
  /** Its place among the signal's abort algorithms. */
  abortAlgorithm: Link | undefined;
  /** Only a listener that an engine calls has one, and then only if it needs one. */
  attachment: Attachment | undefined;
}

/** Takes out of the engine what we put there, once the listener has left our list. */
export type Detach = (isAborted?: boolean) => void;

/** How an engine holds a listener. */
export interface Attachment {
  detach: Detach | undefined;
  /** It holds a function of ours in place of the callback. */
  isWrapped: boolean;
  /** For a window or a document: its root element when the listener was added. */
  root: unknown;
}

export interface AbortAlgorithm extends Link {
  run(this: void): void;
}

/** A dependent signal's place among the dependents of one of its sources. */
export interface Dependency extends Link {
  source: Slots;
  dependent: Slots;
}

/** Of an instance of any interface that we define. */
interface InstanceSlots {
  /** https://webidl.spec.whatwg.org/#dfn-primary-interface */
  brand: string;
}

/** Of our own `EventTarget`. */
export interface TargetSlots {
  owner: EventTarget;
  /** https://dom.spec.whatwg.org/#eventtarget-event-listener-list */
  listeners: List<Listener>;
  /** https://dom.spec.whatwg.org/#get-the-parent */
  getTheParent?: (this: EventTarget, event: Event) => unknown;
}

/** Of our own `Event`. The names are those of https://dom.spec.whatwg.org/#interface-event */
export interface EventSlots extends InstanceSlots {
  event: Event;
  type: string;
  target: EventTarget | null;
  currentTarget: EventTarget | null;
  /** Null stands for the empty list, and for an unset dispatch flag. */
  path: TargetSlots[] | null;
  eventPhase: number;
  bubbles: boolean;
  cancelable: boolean;
  composed: boolean;
  isTrusted: boolean;
  timeStamp: number;
  stopPropagationFlag: boolean;
  stopImmediatePropagationFlag: boolean;
  canceledFlag: boolean;
  inPassiveListenerFlag: boolean;
  detail: unknown;
}

/** Of any signal: ours, an engine's, or another library's. */
interface SignalSlots {
  /** https://dom.spec.whatwg.org/#abortsignal-aborted */
  isAborted: boolean;
  /** https://dom.spec.whatwg.org/#abortsignal-abort-reason */
  abortReason: unknown;
  /** https://dom.spec.whatwg.org/#abortsignal-abort-algorithms */
  algorithms: List<AbortAlgorithm>;
  /** https://dom.spec.whatwg.org/#abortsignal-dependent-signals */
  dependents: List<Dependency>;
  /** https://dom.spec.whatwg.org/#abortsignal-source-signals. Only a dependent signal has it. */
  sources: Dependency[];
  /** Only a signal that we abort has it. Of any other abort, we learn from the event. */
  fireAbortEvent(): void;
  /** The value of https://html.spec.whatwg.org/#event-handlers. Our targets have one at most. */
  handler: object | null;
}

interface ControllerSlots {
  /** https://dom.spec.whatwg.org/#abortcontroller-signal */
  signal: AbortSignal;
}

/** Of the targets and events of an engine. */
interface EngineSlots {
  /** Our copy of a target's listener list, which no engine shows. */
  knownListeners: List<Listener>;
  /** For a target that we constructed: the engine's object that holds its listeners. */
  standIn(capture: boolean): EventTarget;
  forCapturing: EventTarget;
  forBubbling: EventTarget;
  /** For a target that we constructed where stand-ins do not work. */
  isPort: boolean;
  /** The constructed target that an event was last dispatched at. */
  dispatchedAt: EventTarget;
  wasCanceled: boolean;
}

/** https://fetch.spec.whatwg.org/#concept-body, of a response that was fetched with a signal. */
export interface Body {
  signal: AbortSignal;
  /** It has been cloned, or is a clone. */
  isSplit?: boolean;
  // The rest is for an engine whose fetch ignores signals.
  /** The streams and readers through which we can cancel the transfer. */
  handles: { cancel(): Promise<void> }[];
  /** https://fetch.spec.whatwg.org/#concept-body-stream, once the page may have seen it. */
  stream?: ReadableStream;
  /** The page's reader, while it holds the lock. */
  reader?: ReadableStreamDefaultReader;
  /** The stream closed before the abort, which therefore cannot error it. */
  isClosed?: boolean;
  /** Takes the place of `bodyUsed` where our own use of the stream would show. */
  isUsed?: boolean;
  /** Present while the signal holds it. */
  abortAlgorithm?: Link;
}

interface FetchSlots {
  /** Of a request. */
  givenSignal: AbortSignal | null;
  /** https://fetch.spec.whatwg.org/#request-signal. It is made when it is first read. */
  dependentSignal: AbortSignal;
  /** https://fetch.spec.whatwg.org/#concept-response-body, of a response and of its stream. */
  body: Body;
  /** Of a signal: its latest responses that the page has not touched. */
  unread: Response[];
  /** Of a response that was cloned before we saw it. */
  handlesOfCopies: Body['handles'];
}

/** Of a media query list, and of its events. */
interface MediaSlots {
  /** What gives `media` and `matches`: the engine's list, or an event's own values. */
  state: Pick<MediaQueryList, 'media' | 'matches'> & Partial<MediaQueryList>;
  isFollowing: boolean;
}

/** Of the platform's own prototypes, methods and global object. */
interface InstallationSlots {
  /** Of a prototype with listener methods that reject every other family of interfaces. */
  family: EventTarget;
  /** Of a method of ours that hands the platform's targets straight to the engine. */
  leadsToEngine: boolean;
  /** Of `AbortSignal.prototype`, once `abort()` is ours. */
  runsAbortAlgorithms: boolean;
  /** Of the global object, and of `Request.prototype`. */
  hasAbortableFetch: boolean;
}

/** One object can be of several kinds, as a signal is a target too. A slot is absent until set. */
export type Slots = Partial<
  TargetSlots &
    EventSlots &
    SignalSlots &
    ControllerSlots &
    EngineSlots &
    FetchSlots &
    MediaSlots &
    InstallationSlots
>;
