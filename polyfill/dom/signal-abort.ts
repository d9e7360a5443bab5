import { sort } from '../platform/built-ins.js';
import { drain, unlink } from '../platform/linked-list.js';
import { append, forEach } from '../platform/lists.js';
import type { Realm } from '../platform/realm.js';
import { createAbortError } from '../webidl/dom-exception.js';
import { runAbortAlgorithms } from './abort-algorithms.js';
import type { Aborting, SignalRecord } from './signal.js';

let ticks = 0;

/** A clock that never shows one time twice. */
export const tick = (): number => ++ticks;

/**
 * Departure (spec-notes/limits.md#the-default-reason): the default reason is made when it is first
 * asked for, since it costs several times as much as the abort.
 */
export function storedReason(realm: Realm, signal: SignalRecord): unknown {
  if (signal.reason === undefined) signal.reason = createAbortError(realm);
  return signal.reason;
}

/** https://dom.spec.whatwg.org/#abortsignal-signal-abort */
export function signalAbort(realm: Realm, signal: SignalRecord, reason: unknown): void {
  // 1. A signal is aborted only once.
  if (signal.aborted) return;
  // 2. Set its reason.
  signal.aborted = true;
  signal.reason = reason;
  signal.time = tick();
  // 3. Start a list of the dependent signals to abort.
  const aborting: Aborting = (signal.aborting = { dependents: [], turn: 0 });
  // 4 to 4.1.2. Each dependent signal gets the same reason, and goes on that list.
  drain(signal.dependents, ({ dependent }) => inheritAbort(realm, dependent, signal));
  // 5. Run the signal's own abort steps.
  runTheAbortSteps(signal);
  // 6. Then run those of each dependent signal.
  runInTurn(aborting);
  signal.aborting = undefined;
}

/** A dependent signal that its source does not hold comes here late, when it is next used. */
export function inheritAbort(realm: Realm, dependent: SignalRecord, source: SignalRecord): void {
  // It leaves all its sources, so that no other one aborts it again.
  forEach(dependent.sources!, unlink);
  dependent.sources = dependent.catchUp = undefined;
  dependent.aborted = true;
  dependent.reason = storedReason(realm, source);
  const { aborting } = source;
  if (aborting && dependent.time! > aborting.turn) append(aborting.dependents, dependent);
  // Its turn is over. Nothing listened to it then, and nothing does yet.
  else runTheAbortSteps(dependent);
}

const newestFirst = (one: SignalRecord, other: SignalRecord): number => other.time! - one.time!;

/** In the order in which they were made, which is not that in which they came to be held. */
function runInTurn(aborting: Aborting): void {
  const waiting = aborting.dependents;
  for (let sorted = 0; waiting.length;) {
    if (waiting.length > sorted) sort.call(waiting, newestFirst);
    const dependent = waiting[waiting.length - 1]!;
    sorted = --waiting.length;
    aborting.turn = dependent.time!;
    runTheAbortSteps(dependent);
  }
}

/** https://dom.spec.whatwg.org/#run-the-abort-steps */
function runTheAbortSteps(signal: SignalRecord): void {
  // 1 to 2. Run the signal's abort algorithms, and drop them.
  runAbortAlgorithms(signal);
  // 3. Fire its `abort` event.
  signal.fireAbortEvent();
}
