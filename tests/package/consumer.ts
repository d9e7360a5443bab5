// Compiled, as ESM and as CommonJS, against the installed package.
import 'once-polyfill';
import 'once-polyfill/abort-signal';
import 'once-polyfill/constructors';
import 'once-polyfill/function-prototype-once';
import 'once-polyfill/listener-options';
import {
  bind,
  bindAll,
  elementReady,
  once,
  onceAsync,
  onceBy,
  onceEvent,
} from 'once-polyfill/helpers';
import { detect, install } from 'once-polyfill/install';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Actual>(value: Actual, proof: Same<Actual, Expected>) => void;

const pad = (text: string, width: number): string => text.padEnd(width);
is<typeof pad>()(Function.once(pad), true);
is<typeof pad>()(pad.once(), true);
// @ts-expect-error: not callable
Function.once(1);

install(window, { defaultPassive: false });
is<boolean>()(detect(window).signal, true);

is<string | undefined>()(once(pad).value, true);
is<string>()(once.strict(pad)('a', 1), true);
is<Promise<number>>()(onceAsync(async (value: number) => value)(1), true);
is<string>()(onceBy(pad, (text) => text.length)('a', 1), true);
is<Promise<KeyboardEvent>>()(onceEvent(document, 'keydown'), true);
is<Promise<HTMLElement>>()(elementReady('p'), true);

const button = document.createElement('button');
bind(button, {
  type: 'keydown',
  listener(event) {
    is<KeyboardEvent>()(event, true);
    is<HTMLButtonElement>()(this, true);
  },
});
bind(new Worker(''), { type: 'message', listener: (event) => is<MessageEvent>()(event, true) });
bindAll(window, [
  { type: 'keyup', listener: (event) => is<KeyboardEvent>()(event, true) },
  { type: 'custom', listener: (event) => is<Event>()(event, true) },
]);
