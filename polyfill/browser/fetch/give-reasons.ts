// The design for an engine that aborts a fetch by itself, but rejects with an AbortError whatever the reason.
import { reasonOf } from '../../signals/reason.js';
import { erroredBodyOf } from '../quirks/lost-bodies.js';
import type { Design } from './design.js';
import { followStream } from './stream.js';
import type { Tools } from './tools.js';

export function giveReasons(tools: Tools): Design {
  const { realm, follow } = tools;
  return {
    followFetch: (signal, sent, tie) =>
      follow(signal, sent, (response: Response) => void tie(response)),
    // WebKit 610 leaves a read pending after an abort, so we do not wait for it.
    read: (response, { signal, isSplit }, _method, basicRead) =>
      follow(signal, basicRead.call(response), undefined, tools.inNextTask, isSplit),
    streamFor(response, body, stream) {
      if (stream) return followStream(tools, (body.stream = stream), body);
      return body.signal.aborted
        ? erroredBodyOf(realm.global, response, reasonOf(realm, body.signal))
        : null;
    },
  };
}
