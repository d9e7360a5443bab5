// Evaluated in each contender's frame. The engine's frame does the same work by hand.
import { repeat, type Work } from './timing.js';

export type Loads = Record<string, (byHand: boolean, size: number) => Work>;

function newEvent(type: string): Event {
  const event = document.createEvent('Event');
  event.initEvent(type, false, false);
  return event;
}

const newTarget = (): EventTarget => document.createElement('div');

function newListeners(size: number): (() => void)[] {
  const listeners: (() => void)[] = [];
  repeat(size, (index) => listeners.push(() => index));
  return listeners;
}

function addOnce(target: EventTarget, byHand: boolean): void {
  const selfRemoving = (): void => target.removeEventListener('ping', selfRemoving, false);
  if (byHand) target.addEventListener('ping', selfRemoving, false);
  else target.addEventListener('ping', () => {}, { once: true });
}

function addAndRemove(target: EventTarget, type: string, options: boolean | object): void {
  const listener = (): void => {};
  target.addEventListener(type, listener, options);
  target.removeEventListener(type, listener, options);
}

/** The whole life of one listener of each kind. */
const cycles = {
  plain: (target: EventTarget): void => addAndRemove(target, 'ping', false),
  passive: (target: EventTarget): void => addAndRemove(target, 'ping', { passive: true }),
  wheel: (target: EventTarget): void => addAndRemove(target, 'wheel', false),
  once(target: EventTarget): void {
    addOnce(target, false);
    target.dispatchEvent(newEvent('ping'));
  },
  signal(target: EventTarget): void {
    const controller = new AbortController();
    target.addEventListener('ping', () => {}, { signal: controller.signal });
    controller.abort();
  },
};

const loads: Loads = {
  dispatch(_byHand, size) {
    const [target, event] = [newTarget(), newEvent('ping')];
    newListeners(size).forEach((listener) => target.addEventListener('ping', listener, false));
    return (count) => repeat(count, () => target.dispatchEvent(event));
  },

  addRemove(_byHand, size) {
    const [target, listeners] = [newTarget(), newListeners(size)];
    return (count) =>
      repeat(count, () => {
        for (let index = 0; index < size; index++)
          target.addEventListener('ping', listeners[index]!, false);
        for (let index = 0; index < size; index++)
          target.removeEventListener('ping', listeners[index]!, false);
      });
  },

  /** The target is renewed now and then, since a peer that ignores `once` would pile listeners up. */
  once(byHand, size) {
    const event = newEvent('ping');
    return (count) => {
      let target = newTarget();
      repeat(count, (index) => {
        if (index % 16 === 0) target = newTarget();
        repeat(size, () => addOnce(target, byHand));
        target.dispatchEvent(event);
      });
    };
  },

  /** What a page does when it renders. Making the elements is part of both sides' time. */
  render(_byHand, size) {
    const listener = (): void => {};
    return (count) =>
      repeat(count, () => {
        const elements: EventTarget[] = [];
        repeat(size, () => elements.push(newTarget()));
        elements.forEach((element) => element.addEventListener('click', listener, false));
      });
  },

  controller() {
    const listener = (): void => {};
    return (count) =>
      repeat(count, () => {
        const controller = new AbortController();
        controller.signal.addEventListener('abort', listener);
        controller.abort();
      });
  },

  signal(byHand, size) {
    const targets = newListeners(size).map(newTarget);
    const listener = (): void => {};
    const withSignal = (): void => {
      const controller = new AbortController();
      targets.forEach((target) =>
        target.addEventListener('ping', listener, { signal: controller.signal }),
      );
      controller.abort();
    };
    const withAbortListeners = (): void => {
      const signal = newTarget();
      targets.forEach((target) => {
        const onAbort = (): void => {
          target.removeEventListener('ping', listener, false);
          signal.removeEventListener('abort', onAbort, false);
        };
        target.addEventListener('ping', listener, false);
        signal.addEventListener('abort', onAbort, false);
      });
      signal.dispatchEvent(newEvent('abort'));
    };
    return (count) => repeat(count, byHand ? withAbortListeners : withSignal);
  },
};

function addCycleLoads(prefix: string, prepare: (size: number) => EventTarget): void {
  Object.keys(cycles).forEach((kind) => {
    loads[`${prefix} ${kind}`] = (_byHand, size) => {
      const target = prepare(size);
      return (count) => repeat(count, () => cycles[kind as 'plain'](target));
    };
  });
}

// Each comes and goes in turn, as on a page that has been open for long.
addCycleLoads('aged', (size) => {
  repeat(size, () => cycles.plain(window));
  return window;
});

// A hundred types, since the engines themselves search the types one by one.
addCycleLoads('crowded', (size) => {
  const target = newTarget();
  repeat(size, (index) => target.addEventListener(`type ${index % 100}`, () => {}, false));
  return target;
});

(self as unknown as { loads: Loads }).loads = loads;
