// A pipe takes a reader of the engine's own, which no script can cancel. So the pipe gets a stream
// that we fill from an ordinary reader.
//
// Needed by: Chromium 59 to 66.
// Shown by: "ends a pipe, and aborts its destination"
import { bare, defineHidden } from '../../platform/objects.js';
import { succeeds } from '../../platform/values.js';
import type { Promises } from './page-promises.js';

export function relayPipes(react: Promises['react'], stream: ReadableStream): void {
  const { pipeTo } = stream as Partial<ReadableStream>;
  if (!pipeTo) return;
  defineHidden(stream, 'pipeTo', function (): unknown {
    if (stream.locked) return pipeTo.apply(stream, arguments as never);
    const reader = stream.getReader();
    const source: UnderlyingDefaultSource = {
      pull: (controller) =>
        reader
          .read()
          .then(({ done, value }) => (done ? controller.close() : controller.enqueue(value))),
      cancel: (reason) => reader.cancel(reason),
    };
    const Stream = stream.constructor as typeof ReadableStream;
    const piping = pipeTo.apply(
      new Stream(bare(source), bare({ highWaterMark: 0 })),
      arguments as never,
    );
    // A read may still be pending, which keeps the lock.
    const release = (): unknown => succeeds(() => reader.releaseLock());
    react(piping, release, release);
    return piping;
  });
}
