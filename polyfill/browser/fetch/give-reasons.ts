// The strategy for an engine that aborts a fetch by itself, but rejects with an AbortError whatever the reason.
import { reasonOf } from '../../host/reason.js';
import { doNothing } from '../../platform/values.js';
import { erroredBodyOf } from '../quirks/lost-bodies.js';
import type { AbortStrategy } from './abort-strategy.js';
import { followStream } from './stream.js';
import type { OriginalFetch } from './original-fetch.js';

export function giveReasons(original: OriginalFetch): AbortStrategy {
  const { realm, follow } = original;
  return {
    followFetch: (signal, sent, tie) =>
      follow(signal, sent, (response: Response) => void tie(response)),
    onBody: doNothing,
    onUse: doNothing,
    clone: original.cloneOf,
    // WebKit 610 leaves a read pending after an abort, so we do not wait for it.
    read: (response, { signal, isSplit }, _method, originalRead) =>
      follow(signal, originalRead.call(response), undefined, original.inNextTask, isSplit),
    streamFor(response, body, stream) {
      if (stream) return followStream(original, (body.stream = stream), body);
      return body.signal.aborted
        ? erroredBodyOf(realm.global, response, reasonOf(realm, body.signal))
        : null;
    },
  };
}
