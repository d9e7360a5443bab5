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
};

(self as unknown as { loads: Loads }).loads = loads;
