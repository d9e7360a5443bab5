// https://fetch.spec.whatwg.org/#body-mixin, for the response of a fetch that has a signal.
// The response stays the engine's own object, and the engine parses its body.
import { reasonOf } from '../../host/reason.js';
import { isAncestorOf } from '../../platform/built-ins.js';
import { forEach } from '../../platform/lists.js';
import { bare } from '../../platform/objects.js';
import { getterOf, patch, patchAttribute } from '../../platform/patch.js';
import { defineFixed } from '../../webidl/interfaces.js';
import { bodyRecord, isAbortedUnused, type Body } from './body.js';
import type { AbortStrategy, Read } from './abort-strategy.js';
import type { OriginalFetch } from './original-fetch.js';

/** Says whether the value is a fetched response, which an abort can reach. */
export type TieResponse = (response: Response, signal: AbortSignal) => boolean;

/** The opposite of https://fetch.spec.whatwg.org/#body-unusable. Chromium 49 has no `locked`. */
const isUsable = (response: Response, body: Body): boolean =>
  !response.bodyUsed && !body.reader && !(body.stream && body.stream.locked);

export function patchResponses(
  { realm, react, rejected, streamOf }: OriginalFetch,
  strategy: AbortStrategy,
): TieResponse {
  const { prototype } = realm.global.Response;
  const hasStreams = !!getterOf(prototype, 'body');

  function tie(response: Response, signal: AbortSignal, isSplit?: boolean): true {
    strategy.onBody(response, bodyRecord.set(response, bare({ signal, handles: [], isSplit })));
    return true;
  }

  function use(response: Response): Body | undefined {
    const body = bodyRecord.get(response);
    if (body) strategy.onUse(response, body);
    return body;
  }

  /** https://fetch.spec.whatwg.org/#concept-body-consume-body */
  function consumeBody(response: Response, method: string, read: Read): Promise<unknown> {
    const body = use(response);
    if (!body) return read.call(response);
    // 1. A body that is locked or used is refused. After an abort, some engines give another error.
    if (!isUsable(response, body))
      return body.signal.aborted
        ? rejected(new realm.TypeError(method + ': the body is locked or used'))
        : read.call(response);
    // 2 to 4. The engine makes the promise, and the steps that settle it.
    // 5. The engine gives an empty value for a null body.
    // 6. Read the whole body. That fails at once after an abort, and otherwise when one comes.
    if (body.signal.aborted && !body.isClosed && streamOf(response) !== null) {
      react(read.call(response));
      body.isConsumed = true;
      return rejected(reasonOf(realm, body.signal));
    }
    // 7. Return the promise.
    return strategy.read(response, body, method, read);
  }

  forEach(['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'], (name) => {
    const read = prototype[name as 'text'];
    if (!read) return;
    const method = function (this: Response): Promise<unknown> {
      return consumeBody(this, name, read);
    };
    defineFixed(method, 'name', name);
    patch(prototype, name, method);
  });

  if ((prototype as Partial<Response>).clone)
    patch(prototype, 'clone', function clone(this: Response): Response {
      const body = use(this);
      const copy = strategy.clone(this, body);
      if (body) {
        // Cloning gives the response a new stream too, unless we have cancelled the old one.
        if (!isAbortedUnused(body)) tie(this, body.signal, true);
        tie(copy, body.signal, true);
      }
      return copy;
    });

  if (hasStreams)
    patchAttribute(prototype, 'body', {
      get() {
        const stream = streamOf(this)!;
        const body = use(this);
        return body ? strategy.streamFor(this, body, stream) : stream;
      },
    });

  // An interceptor may answer with anything, or with a response that it has made itself.
  return (response, signal) =>
    isAncestorOf.call(prototype, response) &&
    !(hasStreams && response.type === 'default') &&
    tie(response, signal);
}
