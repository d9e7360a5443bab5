// A monitor that intercepted `fetch` before us clones each response before we see it, and reads the
// copy. The connection closes only if that copy is cancelled too.
//
// Needed by: OpenTelemetry's instrumentation of fetch, in Chromium 66 and older.
// Shown by: "OpenTelemetry's copy of a response does not keep the connection open"
import { append } from '../../platform/lists.js';
import { overrideMethod } from '../../platform/objects.js';
import { defineRecord } from '../../platform/records.js';
import type { Handle } from '../fetch/body.js';

/** Of a response that was cloned before we saw it. */
export const handlesOfCopies = defineRecord<Handle[]>('handlesOfCopies');

/** Notes, on the original, each handle through which the copy's stream can be cancelled. */
export function noteEarlyCopy(original: Response, stream: ReadableStream): void {
  const handles = handlesOfCopies.get(original) || handlesOfCopies.set(original, []);
  append(handles, stream);
  overrideMethod(
    stream,
    'getReader',
    (reader: ReadableStreamDefaultReader) => (append(handles, reader), reader),
  );
}
