// `window.Promise` may be any library's, before we load or after, and a wrapper or polyfill of
// `fetch` returns its own kind. So we make each promise in the kind of the one that it stands for.
//
// Needed by: core-js, zone.js, Bluebird, and small polyfills of Promise and of fetch.
// Shown by: "Promise can be replaced, and fetch still aborts"
import { prototypeOf } from '../../platform/built-ins.js';
import { copyMembers } from '../../platform/objects.js';
import type { Realm } from '../../platform/realm.js';
import { doNothing } from '../../platform/values.js';
import { inRealmOf } from './removed-frames.js';

type Steps = (value: any) => unknown;
type Executor = (resolve: Steps, reject: Steps) => void;

export interface Promises {
  /** https://webidl.spec.whatwg.org/#dfn-perform-steps-once-promise-is-settled, if there is one. */
  react(this: void, promise: Promise<unknown> | undefined, onValue?: Steps, onError?: Steps): void;
  /** A new promise of the model's kind, with any members that a wrapper added to the model. */
  create(this: void, executor: Executor, model?: Promise<unknown>): Promise<never>;
}

export function capturePromises({ global, Error }: Realm): Promises {
  const { Response } = global;
  const usual: Partial<Promise<unknown>> = global.Promise ? global.Promise.prototype : {};
  const hasText = typeof Response === 'function' && 'text' in Response.prototype;
  const usualThen = usual.then;

  return {
    react(promise, onValue, onError) {
      if (!promise) return;
      // The page may replace the method too.
      const then = prototypeOf(promise) === usual ? usualThen! : promise.then;
      void then.call(
        promise,
        inRealmOf(Error, onValue || doNothing),
        inRealmOf(Error, onError || doNothing),
      );
    },
    create(executor, model = hasText ? new Response('').text() : undefined) {
      // The model may be a mere thenable.
      const Kind = model && (model.constructor as PromiseConstructor);
      const promise = new (Kind && 'resolve' in Kind ? Kind : global.Promise)<never>(executor);
      if (model) copyMembers(model, promise);
      return promise;
    },
  };
}
