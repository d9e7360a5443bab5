// The operations on listeners and signals, for any implementation of the classes.
import { repeat } from '../timing.js';
import { eachTime, expectCount, listOf, type Operation, type Operations } from './operation.js';

type Classes = Pick<
  typeof globalThis,
  'EventTarget' | 'Event' | 'CustomEvent' | 'AbortController' | 'AbortSignal'
> & { defineParent?(target: EventTarget, getParent: () => EventTarget | null): void };

/** The ponyfill and its rival bring their own. */
const classes = (self as { subject?: Classes }).subject ?? (self as Classes);
const isPage = classes === self && !!self.document;

const newTarget = (): EventTarget =>
  isPage ? document.createElement('p') : new classes.EventTarget();
const fire = (target: EventTarget): boolean => target.dispatchEvent(new classes.Event('ping'));
const any = (signals: AbortSignal[]): AbortSignal => classes.AbortSignal.any(signals);

let lasting: AbortController | undefined;
const lastingSignal = (): AbortSignal => (lasting ??= new classes.AbortController()).signal;

let calls = 0;
const count = (): unknown => calls++;
const newListener = () => (): unknown => calls++;

function expectCalls(wanted: number, action: () => unknown): void {
  calls = 0;
  action();
  expectCount(calls, wanted);
}

function addAndRemove(target: EventTarget, type: string, options?: AddEventListenerOptions): void {
  target.addEventListener(type, count, options);
  target.removeEventListener(type, count, options);
}

/** The whole life of one listener of each kind, on a target that `makeTarget` has given a past. */
const livesOn = (size: number, makeTarget: (size: number) => EventTarget): Operation => ({
  size,
  prepare(past) {
    const target = makeTarget(past);
    function live(): void {
      const controller = new classes.AbortController();
      addAndRemove(target, 'ping');
      addAndRemove(target, 'ping', { passive: true });
      addAndRemove(target, 'wheel');
      target.addEventListener('ping', newListener(), { once: true });
      target.addEventListener('ping', newListener(), { signal: controller.signal });
      controller.abort();
      expectCalls(1, () => (fire(target), fire(target)));
    }
    return { items: 200, run: () => repeat(200, live) };
  },
});

export const LISTENERS: Operations = {
  'Add and remove listeners of one type': eachTime(2000, (size) => {
    const [target, listeners] = [newTarget(), listOf(size, newListener)];
    listeners.forEach((listener) => target.addEventListener('ping', listener));
    listeners.forEach((listener) => target.removeEventListener('ping', listener));
    expectCalls(0, () => fire(target));
  }),
  'Dispatch to listeners': {
    size: 100,
    prepare(items) {
      const target = newTarget();
      repeat(items, () => target.addEventListener('ping', newListener()));
      return { items, run: () => expectCalls(items, () => fire(target)) };
    },
  },
  'Add `once` listeners, and fire': eachTime(100, (size) => {
    const target = newTarget();
    repeat(size, () => target.addEventListener('ping', newListener(), { once: true }));
    expectCalls(size, () => (fire(target), fire(target)));
  }),
  'Tie targets to a signal, and abort': eachTime(300, (size) => {
    const [controller, targets] = [new classes.AbortController(), listOf(size, newTarget)];
    targets.forEach((each) => each.addEventListener('ping', count, { signal: controller.signal }));
    controller.abort();
    expectCalls(0, () => fire(targets[0]!));
  }),
  'Tie targets to a lasting signal, and drop them': eachTime(300, (size) =>
    repeat(size, () => newTarget().addEventListener('ping', count, { signal: lastingSignal() })),
  ),
  'Use a target on which listeners have come and gone': livesOn(10_000, (size) => {
    const target = isPage ? new XMLHttpRequest() : newTarget();
    repeat(size, () => addAndRemove(target, 'ping'));
    return target;
  }),
  // A hundred types, since the engines themselves search the types one by one.
  'Use a target that has listeners of 100 other types': livesOn(1000, (size) => {
    const target = newTarget();
    repeat(size, (index) => target.addEventListener(`type ${index % 100}`, newListener()));
    return target;
  }),
  'Make targets and events': eachTime(300, (size) =>
    repeat(size, () => new classes.EventTarget().dispatchEvent(new classes.CustomEvent('ping'))),
  ),
};

export const PARENTS: Operations = {
  'Bubble through parents': {
    size: 100,
    prepare(items) {
      const path = listOf(items, newTarget);
      path.forEach((each, index) => classes.defineParent!(each, () => path[index + 1] ?? null));
      path[items - 1]!.addEventListener('ping', count);
      const bubble = (): unknown =>
        path[0]!.dispatchEvent(new classes.Event('ping', { bubbles: true }));
      return { items, run: () => expectCalls(1, bubble) };
    },
  },
};

export const SIGNALS: Operations = {
  'Make controllers, and abort': eachTime(300, (size) =>
    expectCalls(size, () =>
      repeat(size, () => {
        const controller = new classes.AbortController();
        controller.signal.addEventListener('abort', count);
        controller.abort();
      }),
    ),
  ),
  'Use a signal that has listeners of other types': {
    size: 1000,
    prepare(size) {
      const { signal } = new classes.AbortController();
      repeat(size, (index) => signal.addEventListener(`type ${index}`, count));
      return {
        items: 100,
        run: () => repeat(100, () => addAndRemove(signal, 'type 5', { capture: true })),
      };
    },
  },
  '`any` of a lasting signal: listen, stop and drop': eachTime(300, (size) =>
    repeat(size, () =>
      addAndRemove(any([lastingSignal(), new classes.AbortController().signal]), 'abort'),
    ),
  ),
  '`any`: abort the dependents of one source': eachTime(1000, (size) => {
    const controller = new classes.AbortController();
    const dependents = listOf(size, () => any([controller.signal])).reverse();
    dependents.forEach((each) => (each.onabort = count));
    expectCalls(size, () => controller.abort());
  }),
  '`any` of many sources': eachTime(100, (size) => {
    const controllers = listOf(size, () => new classes.AbortController());
    any(controllers.map(({ signal }) => signal)).onabort = count;
    expectCalls(1, () => controllers[size - 1]!.abort());
  }),
  '`AbortSignal.abort`, and its reason': eachTime(100, (size) =>
    repeat(size, () => classes.AbortSignal.abort().reason as unknown),
  ),
  '`AbortSignal.timeout`': eachTime(300, (size) =>
    Promise.all(
      listOf(
        size,
        () => new Promise((resolve) => (classes.AbortSignal.timeout(0).onabort = resolve)),
      ),
    ),
  ),
};

export const FETCHES: Operations = {
  'Fetch with a lasting signal, and read': eachTime(30, (size) =>
    Promise.all(
      listOf(size, () =>
        fetch(new Request('data:,a', { signal: lastingSignal() })).then((response) =>
          response.text(),
        ),
      ),
    ),
  ),
};

export const FUNCTION_ONCE: Operations = {
  '`Function.once`': eachTime(1000, (size) => {
    const { once } = Function as unknown as { once(this: void, fn: () => unknown): () => unknown };
    expectCalls(size, () => repeat(size, () => once(count)()));
  }),
};
