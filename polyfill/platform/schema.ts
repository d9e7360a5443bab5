// Every private slot, by the kind of object that has it. A link gives the standard's name for it;
// a slot without one is our own.
import type { Entry, OrderedSet } from './ordered-set.js';

/** Which members of `addEventListener`'s options work. */
export interface ListenerSupport {
  capture: boolean;
  once: boolean;
  passive: boolean;
  signal: boolean;
}

/** The listener methods that we found in one place, and what they understand. */
export interface Engine {
  add: (this: EventTarget, ...args: any[]) => unknown;
  remove: (this: EventTarget, ...args: any[]) => unknown;
  support: ListenerSupport;
  /** They are another script's, such as a monitor's or a shell's, which sees each call. */
  isWrapped: boolean;
  needsDefaultPassive: boolean;
}

/** https://dom.spec.whatwg.org/#concept-event-listener */
export interface Listener {
  type: string;
  callback: EventListenerOrEventListenerObject | null;
  capture: boolean;
  passive: boolean | undefined;
  once: boolean;
  signal: AbortSignal | undefined;
  removed: boolean;
  target: EventTarget;
  /** Its neighbours in the target's list. The target's slots come before the first listener. */
  nextListener: Listener | undefined;
  previous: { nextListener?: Listener | undefined } | undefined;
  /** The root element when it was added. See quirks/document-open.ts. */
  root: unknown;
  /** Absent where the engine needs nothing from us. */
  aid: Aid | undefined;
}

/** What we add to a listener for the steps that the engine lacks. */
export interface Aid {
  engine: Engine;
  /** The object that the engine keeps the listener on: the target, or its stand-in. */
  holder: EventTarget;
  /** What the engine holds in place of the callback, if it cannot hold the callback itself. */
  wrapper: EventListener | undefined;
  /** Every function of ours that the engine holds for this listener. */
  functions: EventListener[];
  /** How many calls of the callback are under way. */
  running: number;
  leaveSignal: () => void;
}

/** How its sources refer to a dependent signal. */
export interface Dependent {
  signal: AbortSignal;
  /** Its place among each source's `dependents`. */
  entries: Entry<Dependent>[];
}

/** https://fetch.spec.whatwg.org/#concept-body, of a response that was fetched with a signal. */
export interface Body {
  signal: AbortSignal;
  /** The streams and readers through which we can cancel the transfer. */
  handles: { cancel(): Promise<void> }[];
  /** https://fetch.spec.whatwg.org/#concept-body-stream, once the page may have seen it. */
  stream?: ReadableStream;
  /** The page's reader, while it holds the lock. */
  reader?: ReadableStreamDefaultReader;
  /** It has been cloned, or is a clone. */
  isSplit?: boolean;
  /** The stream closed before the abort, which therefore cannot error it. */
  isClosed?: boolean;
  /** Takes the place of `bodyUsed` where our own use of the stream would show. */
  isUsed?: boolean;
  /** Present while the signal holds it. */
  leaveSignal?: () => void;
  /** Present while we read a copy, to learn when the transfer ends. */
  stopWatching?: () => void;
}

interface TargetSlots {
  /** The start of https://dom.spec.whatwg.org/#eventtarget-event-listener-list, as we know it. */
  nextListener: Listener | undefined;
  /** For a target that we constructed: the engine's object that holds its listeners. */
  standIn(capture: boolean): EventTarget;
  forCapturing: EventTarget;
  forBubbling: EventTarget;
  /** For a target that we constructed where stand-ins do not work. */
  isPort: boolean;
  /** The value of https://html.spec.whatwg.org/#event-handlers. Our targets have one at most. */
  handler: object | null;
}

interface EventSlots {
  /** https://dom.spec.whatwg.org/#in-passive-listener-flag */
  inPassiveListener: boolean;
  /** The constructed target that it was last dispatched at. */
  dispatchedAt: EventTarget;
  wasCanceled: boolean;
}

interface SignalSlots {
  /** https://dom.spec.whatwg.org/#abortsignal-aborted, if we aborted it. */
  isAborted: boolean;
  /** https://dom.spec.whatwg.org/#abortsignal-abort-reason */
  abortReason: unknown;
  /** https://dom.spec.whatwg.org/#abortsignal-abort-algorithms */
  algorithms: OrderedSet<() => void>;
  /** https://dom.spec.whatwg.org/#abortsignal-dependent-signals */
  dependents: OrderedSet<Dependent>;
  /** https://dom.spec.whatwg.org/#abortsignal-source-signals. Only a dependent signal has it. */
  sources: AbortSignal[];
  /** A dependent signal is aborted some time before its abort steps run. */
  awaitsAbortSteps: boolean;
  /** Fires a dependent signal's event, through its controller. */
  fireEvent(reason: unknown): void;
  /** Its latest responses that the page has not touched. */
  unread: Response[];
}

interface ControllerSlots {
  /** https://dom.spec.whatwg.org/#abortcontroller-signal */
  signal: AbortSignal;
}

interface RequestSlots {
  givenSignal: AbortSignal | null;
  /** https://fetch.spec.whatwg.org/#request-signal. It is made when it is first read. */
  dependentSignal: AbortSignal;
}

/** Of a response, and of its stream. */
interface BodySlots {
  /** https://fetch.spec.whatwg.org/#concept-response-body */
  body: Body;
}

/** Of a media query list, and of its events. */
interface MediaSlots {
  /** What gives `media` and `matches`: the engine's list, or an event's own values. */
  state: Pick<MediaQueryList, 'media' | 'matches'> & Partial<MediaQueryList>;
  isFollowing: boolean;
}

/** Of an instance of any interface that we supply. */
interface InstanceSlots {
  /** https://webidl.spec.whatwg.org/#dfn-primary-interface */
  brand: string;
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
    RequestSlots &
    BodySlots &
    MediaSlots &
    InstanceSlots &
    InstallationSlots
>;
