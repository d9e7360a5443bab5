// Evaluated in each contender's frame. The engine's frame does the same work by hand.
import { repeat, type Work } from './timing.js';

export type Loads = Record<string, (byHand: boolean) => Work>;

function newEvent(type: string): Event {
  const event = document.createEvent('Event');
  event.initEvent(type, false, false);
  return event;
}

const newTarget = (): EventTarget => document.createElement('div');

function addOnce(target: EventTarget, byHand: boolean): void {
  const selfRemoving = (): void => target.removeEventListener('ping', selfRemoving, false);
  if (byHand) target.addEventListener('ping', selfRemoving, false);
  else target.addEventListener('ping', () => {}, { once: true });
}

const loads: Loads = {
  dispatch() {
    const [target, event] = [newTarget(), newEvent('ping')];
    repeat(10, (index) => target.addEventListener('ping', () => index, false));
    return (count) => repeat(count, () => target.dispatchEvent(event));
  },

  addRemove() {
    const [target, listener] = [newTarget(), (): void => {}];
    return (count) =>
      repeat(count, () => {
        target.addEventListener('ping', listener, false);
        target.removeEventListener('ping', listener, false);
      });
  },

  /** The target is renewed now and then, as a page's are. */
  once(byHand) {
    const event = newEvent('ping');
    return (count) => {
      let target = newTarget();
      repeat(count, (index) => {
        if (index % 16 === 0) target = newTarget();
        addOnce(target, byHand);
        target.dispatchEvent(event);
      });
    };
  },

  /** What a page does when it renders. Making the elements is part of both sides' time. */
  render() {
    const listener = (): void => {};
    return (count) =>
      repeat(count, () => {
        const elements: EventTarget[] = [];
        repeat(20_000, () => elements.push(newTarget()));
        elements.forEach((element) => element.addEventListener('click', listener, false));
      });
  },
};

(self as unknown as { loads: Loads }).loads = loads;
