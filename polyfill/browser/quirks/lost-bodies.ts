// After an abort, a response whose stream has not been asked for has none.
//
// Needed by: Firefox 91.
// Shown by: `fetch/stream-later`
import { bare } from '../../platform/objects.js';
import type { Global } from '../../platform/realm.js';
import { succeeds } from '../../platform/values.js';
import { hasNullBodyStatus } from '../fetch/body.js';

/** The stream that an aborted response should have, if its status allows one and a script can make it. */
export function erroredBodyOf(
  global: Global,
  response: Response,
  reason: unknown,
): ReadableStream | null {
  const source = bare<UnderlyingDefaultSource>({ start: (controller) => controller.error(reason) });
  let stream: ReadableStream | null = null;
  if (!hasNullBodyStatus(response)) succeeds(() => (stream = new global.ReadableStream(source)));
  return stream;
}
