import { newEvent, scope } from './platform.js';

export const fire = (target: EventTarget, type = 'ping') =>
  target.dispatchEvent(newEvent(type, true, target));

export const isCanceled = (target: EventTarget, type = 'ping') => !fire(target, type);

export const cancel = (event: Event) => event.preventDefault();

export const delay = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** A listener that counts its calls. `action` runs at most five times, so recursion always ends. */
export function spy(action?: (event: Event) => void) {
  const listener = (event?: Event) => {
    if (++listener.calls <= 5) action?.(event!);
  };
  listener.calls = 0;
  return listener;
}

/** Makes listeners that write their names to one log. */
export function recorder() {
  const log: unknown[] = [];
  const named = (name: string, action?: (event: Event) => void) =>
    spy((event) => {
      log.push(name);
      action?.(event);
    });
  return { log, named };
}

/** How often a new listener with these options hears two events. */
export function callsOfTwo(target: EventTarget, options, type = 'ping') {
  const listener = spy();
  target.addEventListener(type, listener, options);
  fire(target, type);
  fire(target, type);
  target.removeEventListener(type, listener, false);
  target.removeEventListener(type, listener, true);
  return listener.calls;
}

/** Whether these options mean capture: such a listener survives a removal with `false`. */
export function meansCapture(target: EventTarget, options) {
  const listener = spy();
  target.addEventListener('ping', listener, options);
  target.removeEventListener('ping', listener, false);
  fire(target);
  target.removeEventListener('ping', listener, true);
  return listener.calls === 1;
}

/** Whether a new listener with these options can cancel an event. */
export function canCancel(target: EventTarget, type: string, options?, action = cancel) {
  const listener = spy(action);
  target.addEventListener(type, listener, options);
  const canceled = isCanceled(target, type);
  target.removeEventListener(type, listener, options);
  if (listener.calls !== 1) throw new Error(`the ${type} listener ran ${listener.calls} times`);
  return canceled;
}

/** Options that log each read. A member's value may be a function that gives it. */
export function watchedOptions(reads: string[], values = {}) {
  const options = {};
  ['signal', 'passive', 'unknown', 'once', 'capture'].forEach((name) =>
    Object.defineProperty(options, name, {
      enumerable: true,
      get() {
        reads.push(name);
        return typeof values[name] === 'function' ? values[name]() : values[name];
      },
    }),
  );
  return options;
}

export const NOTHING = 'nothing was thrown';

export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return NOTHING;
}

/** By name, because an emulator's errors may come from its host's realm. */
export function errorNameOf(action: () => unknown) {
  const thrown = thrownBy(action) as any;
  return thrown?.name ?? thrown;
}

/** The messages of the exceptions that are reported to the global while `action` runs. */
export async function reportedBy(action: () => void) {
  const messages: string[] = [];
  const { onerror } = scope;
  scope.onerror = (report) => {
    messages.push(String(report?.message ?? report));
    return true;
  };
  try {
    action();
  } finally {
    // Node reports on its next tick.
    await delay();
    scope.onerror = onerror;
  }
  return messages;
}

export function enumerableKeys(object: object) {
  const keys: string[] = [];
  for (const key in object) keys.push(key);
  return keys.sort();
}
