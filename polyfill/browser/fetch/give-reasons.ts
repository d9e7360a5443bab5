// The strategy for an engine that aborts a fetch by itself, but rejects with an AbortError whatever the reason.
import { pendingDependent } from '../../dom/abort-algorithms.js';
import { reasonOf } from '../../host/reason.js';
import { doNothing } from '../../platform/values.js';
import { erroredBodyOf } from '../quirks/lost-bodies.js';
import type { AbortStrategy } from './abort-strategy.js';
import { followStream } from './stream.js';
import { holdUnread, releaseUnread } from './unread.js';
import type { OriginalFetch } from './original-fetch.js';

export function giveReasons(original: OriginalFetch): AbortStrategy {
  const { realm, follow } = original;
  return {
    // The engine rejects by itself. The algorithm only makes the sources of a dependent signal hold it.
    followFetch: (signal, sent, tie) =>
      follow(signal, sent, (response: Response) => void tie(response), doNothing),
    // So do these steps, by referring to it, while the transfer may go on.
    onBody: (_response, body) => pendingDependent(body.signal) && holdUnread(body, () => body),
    onUse: doNothing,
    clone: original.cloneOf,
    read(response, body, _method, originalRead) {
      releaseUnread(body);
      // WebKit 610 leaves a read pending after an abort, so we do not wait for it.
      return follow(
        body.signal,
        originalRead.call(response),
        undefined,
        original.inNextTask,
        body.isSplit,
      );
    },
    streamFor(response, body, stream) {
      if (stream) return followStream(original, (body.stream = stream), body);
      return body.signal.aborted
        ? erroredBodyOf(realm.global, response, reasonOf(realm, body.signal))
        : null;
    },
  };
}
