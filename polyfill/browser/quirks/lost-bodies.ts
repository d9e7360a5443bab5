// After an abort, a response whose stream has not been asked for has none.
//
// Needed by: Firefox 91.
// Shown by: `fetch/stream-later`
import { bare } from '../../platform/objects.js';
import type { Global } from '../../platform/realm.js';
import { hasNullBodyStatus } from '../fetch/body.js';

/** The stream that an aborted response should have, unless its status is one without a body. */
export const erroredBodyOf = (
  global: Global,
  response: Response,
  reason: unknown,
): ReadableStream | null =>
  hasNullBodyStatus(response)
    ? null
    : new global.ReadableStream(
        bare<UnderlyingDefaultSource>({ start: (controller) => controller.error(reason) }),
      );
