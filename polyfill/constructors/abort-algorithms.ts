// Abort reasons and dependent signals: https://dom.spec.whatwg.org/#interface-AbortSignal
import { defineHidden, removeItem } from '../platform/objects.js';

interface SignalState {
  reason?: unknown;
  dependents: AbortSignal[];
  /** Only a dependent signal has these two. */
  sources?: AbortSignal[];
  runAbortSteps?: () => void;
}

const STATE = '__onceAbort';

export function stateOf(signal: AbortSignal & { [STATE]?: SignalState }): SignalState {
  let state = signal[STATE];
  if (!state) defineHidden(signal, STATE, (state = { dependents: [] }));
  return state;
}

/** https://dom.spec.whatwg.org/#abortsignal-signal-abort */
export function signalAbort(
  signal: AbortSignal,
  reason: unknown,
  runAbortSteps?: () => void,
): void {
  const dependents = stateOf(signal).dependents.slice();
  [signal].concat(dependents).forEach((each) => {
    const state = stateOf(each);
    state.reason = reason;
    // The standard's sets are weak. Ours are not, so an aborted signal leaves its sources.
    if (state.sources) {
      state.sources.forEach((source) => removeItem(stateOf(source).dependents, each));
    }
  });
  if (runAbortSteps) runAbortSteps();
  dependents.forEach((dependent) => stateOf(dependent).runAbortSteps!());
}

/** For sources that something other than our `abort` aborts: the engine, or another polyfill. */
function followSource(this: AbortSignal): void {
  if (this.aborted) signalAbort(this, this.reason);
}

/** The part of https://dom.spec.whatwg.org/#create-a-dependent-abort-signal that links signals. */
export function makeDependent(
  result: AbortSignal,
  signals: AbortSignal[],
  runAbortSteps: () => void,
): void {
  const state = stateOf(result);
  const sources: AbortSignal[] = (state.sources = []);
  state.runAbortSteps = runAbortSteps;
  signals.forEach((signal) => {
    (stateOf(signal).sources || [signal]).forEach((source) => {
      if (sources.indexOf(source) < 0) {
        sources.push(source);
        stateOf(source).dependents.push(result);
        source.addEventListener('abort', followSource);
      }
    });
  });
}
