// Karma's framework adapter: drives our jobs, then hands Karma the judged results.
import { drive } from './driver.js';

interface KarmaContext {
  start(): void;
  info(info: { total: number }): void;
  result(result: unknown): void;
  complete(summary: object): void;
  error(message: string): void;
}

const karma = (window as unknown as { __karma__: KarmaContext }).__karma__;

karma.start = () =>
  drive('/once/', /[?&]engine=([\w-]+)/.exec(parent.location.search)?.[1] ?? '', {
    onFinish(payload) {
      const results = payload as unknown[];
      karma.info({ total: results.length });
      results.forEach((result) => karma.result(result));
      karma.complete({});
    },
    onError: (message) => karma.error(message),
  });
