// The same four loads for any implementation of the classes.
import { repeat, type Work } from './timing.js';

type Classes = Pick<typeof globalThis, 'EventTarget' | 'Event' | 'AbortController'>;

function loadsFor({ EventTarget, Event, AbortController }: Classes): Work[] {
  const page = self as unknown as { heard: unknown };
  const listeners: EventListener[] = [];
  repeat(10, () => listeners.push((event) => (page.heard = event.type)));
  const [busy, idle] = [new EventTarget(), new EventTarget()];
  listeners.slice(0, 3).forEach((listener) => busy.addEventListener('ping', listener));

  return [
    (count) => repeat(count, () => busy.dispatchEvent(new Event('ping'))),
    (count) =>
      repeat(count, () => {
        for (let index = 0; index < 10; index++) idle.addEventListener('ping', listeners[index]!);
        for (let index = 0; index < 10; index++)
          idle.removeEventListener('ping', listeners[index]!);
      }),
    (count) =>
      repeat(count, () => {
        idle.addEventListener('ping', listeners[0]!, { once: true });
        idle.dispatchEvent(new Event('ping'));
      }),
    (count) =>
      repeat(count, () => {
        const controller = new AbortController();
        controller.signal.addEventListener('abort', listeners[0]!);
        controller.abort();
      }),
  ];
}

(self as unknown as { loadsFor: typeof loadsFor }).loadsFor = loadsFor;
