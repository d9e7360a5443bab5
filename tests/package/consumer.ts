// Compiled, as ESM and as CommonJS, against the installed package.
import 'once-polyfill';
import 'once-polyfill/abort-signal';
import 'once-polyfill/abort-signal-no-fetch';
import 'once-polyfill/constructors';
import 'once-polyfill/function-prototype-once';
import 'once-polyfill/listener-options';
import {
  bind,
  bindAll,
  elementReady,
  observeElements,
  observeReadyElements,
  onceElements,
  onceVisible,
  type OncedAsyncFn,
  type OncedFn,
  once,
  onceAsync,
  onceBy,
  onceEvent,
  waitUntil,
} from 'once-polyfill/helpers';
import { detect, install, needs } from 'once-polyfill/install';
import * as ponyfill from 'once-polyfill/ponyfill';
import 'once-polyfill/runtime';
import oncePolyfill from 'once-polyfill/vite';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Actual>(value: Actual, proof: Same<Actual, Expected>) => void;

const pad = (text: string, width: number): string => text.padEnd(width);
is<typeof pad>()(Function.once(pad), true);
is<typeof pad>()(pad.once(), true);
is<AbortSignal>()(AbortSignal.any([new AbortController().signal]), true);
is<Promise<Element>>()(
  waitUntil(() => document.querySelector('.a'), { interval: 5, signal: null }),
  true,
);
is<string[]>()(
  install(window).failures.map(({ part }) => part),
  true,
);
// @ts-expect-error: not callable
Function.once(1);

install(window, { defaultPassive: false });
is<boolean>()(detect(window).signal, true);
is<'once-polyfill' | 'abort-signal' | undefined>()(needs(window), true);
is<string>()(oncePolyfill().name, true);

is<string | undefined>()(once(pad).value, true);
is<string>()(once.strict(pad)('a', 1), true);
is<Promise<number>>()(onceAsync(async (value: number) => value)(1), true);
is<string>()(onceBy(pad, (text) => text.length)('a', 1), true);
is<Promise<KeyboardEvent>>()(onceEvent(document, 'keydown'), true);
is<Promise<HTMLElement>>()(elementReady('.a'), true);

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

is<Promise<HTMLInputElement>>()(elementReady('input#q'), true);
is<Promise<HTMLAnchorElement>>()(
  elementReady('nav > li:not(.a, :is(b c)) A[title="x] y, z"]'),
  true,
);
is<Promise<HTMLElement>>()(elementReady('input [name]'), true);
is<Promise<SVGClipPathElement | HTMLFormElement>>()(elementReady('svg clipPath, form.a'), true);
is<Promise<HTMLImageElement | HTMLVideoElement>>()(elementReady(['img', 'video']), true);
is<Promise<HTMLInputElement | undefined>>()(elementReady('input', { stopOnDomReady: true }), true);
is<Promise<HTMLInputElement>>()(elementReady<HTMLInputElement>('#q'), true);
is<Promise<HTMLElement>>()(elementReady(String(1)), true);
void elementReady('input', { predicate: (input) => input.value });
is<Promise<HTMLFormElement>>()(
  elementReady('.a', { predicate: (form: HTMLFormElement) => form.checkValidity() }),
  true,
);
export const inferred: Promise<HTMLFormElement> = elementReady('.a');
// @ts-expect-error: an input is no video
export const mistaken: Promise<HTMLVideoElement> = elementReady('input');
// @ts-expect-error: an input is no video
export const eachMistaken: AsyncIterable<HTMLVideoElement> = observeReadyElements('input');
export async function awaited(): Promise<(Element | undefined)[]> {
  // @ts-expect-error: an input is no video
  const video: HTMLVideoElement = await elementReady('input');
  // @ts-expect-error: an input is no video
  const maybe: HTMLVideoElement | undefined = await elementReady('input', { stopOnDomReady: true });
  const player: HTMLVideoElement = await elementReady('.player');
  const wider: HTMLElement = await elementReady('input');
  return [video, maybe, player, wider, await elementReady<'a', SVGAElement>('a')];
}
is<Promise<HTMLVideoElement>>()(elementReady<HTMLVideoElement>('input'), true);

class PlainStore extends EventTarget {}
const isLarge = (event: CustomEvent<number>) => event.detail > 1;
is<Promise<CustomEvent<number>>>()(onceEvent(new PlainStore(), 'change', isLarge), true);
is<Promise<CustomEvent<number>>>()(onceEvent(window, 'custom', { filter: isLarge }), true);
is<Promise<CustomEvent<number>>>()(
  onceEvent<CustomEvent<number>>(new PlainStore(), 'change', (event) => event.detail > 1),
  true,
);
is<Promise<Event>>()(onceEvent(new PlainStore(), 'change'), true);
is<Promise<KeyboardEvent>>()(onceEvent<Document, 'keydown'>(document, 'keydown'), true);
is<Promise<KeyboardEvent>>()(
  onceEvent(document, 'keydown', (event: Event) => event.type),
  true,
);
// @ts-expect-error: a key's event has no number as its detail
void onceEvent(document, 'keydown', isLarge);

observeElements('select', (found) => is<HTMLSelectElement>()(found, true));
observeElements<HTMLFormElement>('.a', (found) => is<HTMLFormElement>()(found, true));
onceVisible('img.lazy', (found) => is<HTMLImageElement>()(found, true));
onceVisible<HTMLImageElement>('.lazy', (found) => is<HTMLImageElement>()(found, true));

const select = document.createElement('select');
onceVisible(select, (found) => is<HTMLSelectElement>()(found, true));
is<HTMLSelectElement[]>()(onceElements('id', select), true);
is<HTMLFormElement[]>()(onceElements('id', document.createElement('form')), true);
is<HTMLOptionElement[]>()(onceElements('id', select.querySelectorAll('option')), true);

export async function readEach(): Promise<void> {
  for await (const input of observeReadyElements('input')) is<HTMLInputElement>()(input, true);
}

class Store extends ponyfill.EventTarget<{ change: ponyfill.CustomEvent<number> }> {
  parent: Store | null = null;
}
const store = new Store();
store.addEventListener(
  'change',
  function (event) {
    is<number>()(event.detail, true);
    is<Store>()(this, true);
  },
  { signal: new AbortController().signal },
);
store.addEventListener('other', (event) => is<ponyfill.Event>()(event, true));
ponyfill.defineParent(store, function () {
  return this.parent;
});
const controller = new ponyfill.AbortController();
controller.signal.onabort = (event) => is<string>()(event.type, true);
controller.signal.onabort = (event: ponyfill.Event) => event.NONE;
export const asDomTypes: [EventTarget, Event, CustomEvent<number>, AbortController, AbortSignal] = [
  store,
  new ponyfill.Event('a'),
  new ponyfill.CustomEvent('a', { detail: 1 }),
  controller,
  ponyfill.AbortSignal.any([controller.signal, new AbortController().signal]),
];

const load = async (id: number): Promise<string> => String(id);
export const onced: [OncedFn<typeof pad>, OncedAsyncFn<typeof load>] = [once(pad), onceAsync(load)];
is<JQuery>()(jQuery('p').once('a').findOnce().removeOnce('a'), true);
