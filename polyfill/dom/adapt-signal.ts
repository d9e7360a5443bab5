// The edge at which a signal enters the algorithms, which know only records.
// Addition (spec-notes/limits.md#signals-of-other-libraries): it may be a host's or another library's.
import { prototypeOf } from '../platform/built-ins.js';
import { doNothing } from '../platform/values.js';
import { runAbortAlgorithms } from './abort-algorithms.js';
import { bringUpToDate, makeSignal, signalRecord, type SignalRecord } from './signal.js';

/** Returns any signal's record, up to date. */
export function adaptSignal(signal: AbortSignal): SignalRecord {
  const record = signalRecord.get(signal) || followAbortEvent(signal);
  bringUpToDate(record);
  return record;
}

/** The event is all that tells us of the abort. It may be forged, come late, or be stopped on its way. */
function followAbortEvent(signal: AbortSignal): SignalRecord {
  const record = makeSignal(signal, doNothing);
  const inherited = prototypeOf(signal) as EventTarget | null;
  const methods = inherited && 'addEventListener' in inherited ? inherited : signal;
  function catchUp(): void {
    if (!record.catchUp || !signal.aborted) return;
    record.catchUp = undefined;
    record.reason = signal.reason;
    runAbortAlgorithms(record);
    record.aborted = true;
  }
  record.catchUp = catchUp;
  // It is never removed: that would be during the dispatch, which makes some hosts skip a listener.
  if (!signal.aborted) methods.addEventListener.call(signal, 'abort', catchUp, true);
  return record;
}
