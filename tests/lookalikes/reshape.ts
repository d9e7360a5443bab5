// Scripts that give a real old engine the shape of a browser that we cannot run. A shape says which
// members exist, as the object graphs of mdittmer/web-apis and MDN's data record them. It can show a
// fault of ours, but never that the real browser works.
import type { Script } from '../../harness/sessions/job.js';
import { script } from '../support/page.js';

declare const asNative;

/** Defines `asNative`, whose functions have the engine's text and, as in IE and Edge, a `prototype`. */
const disguising = script(() => {
  const { toString } = Function.prototype;
  const [disguised, names]: [unknown[], string[]] = [[], []];
  (self as any).asNative = (name, method) => (disguised.push(method), names.push(name), method);
  // oxlint-disable-next-line no-extend-native
  Function.prototype.toString = asNative('toString', function () {
    const name = names[disguised.indexOf(this)];
    return name ? `\nfunction ${name}() {\n    [native code]\n}\n` : toString.call(this);
  });
});

/** No `EventTarget`: each family of interfaces has listener methods of its own, which refuse the others. */
const methodFamilies = script(() => {
  const shared = EventTarget.prototype;
  const Shared = EventTarget;
  const families = Object.getOwnPropertyNames(self)
    .filter((name) => /^[A-Z]/.test(name) && self[name]?.prototype)
    .map((name) => self[name].prototype)
    .filter((prototype) => Object.getPrototypeOf(prototype) === shared);
  // The window inherits from an object that has no interface and cannot be changed.
  const windows = Window.prototype;
  families.concat(windows).forEach((family) => {
    ['addEventListener', 'removeEventListener', 'dispatchEvent'].forEach((name) => {
      const method = shared[name];
      family[name] = asNative(name, function () {
        const target = this ?? self;
        const isForeign = target instanceof Object && !family.isPrototypeOf(target);
        if (isForeign && families.concat(windows).some((other) => other.isPrototypeOf(target)))
          throw new TypeError('Invalid calling object');
        return method.apply(target, arguments);
      });
    });
    if (family === windows) return;
    Object.setPrototypeOf(family, Object.prototype);
    if (Object.getPrototypeOf(family.constructor) === Shared)
      Object.setPrototypeOf(family.constructor, Function.prototype);
  });
  Object.setPrototypeOf(windows, Object.prototype);
  Object.getOwnPropertyNames(shared).forEach((name) => delete shared[name]);
  delete (self as any).EventTarget;
});

const noEventConstructors = script(() =>
  ['Event', 'CustomEvent'].forEach((name) => {
    const refusing = function () {
      throw new TypeError("Object doesn't support this action");
    };
    refusing.prototype = self[name].prototype;
    refusing.prototype.constructor = self[name] = refusing;
  }),
);

const silentWeakMap = script(() => {
  function Silent() {
    this.entries = [];
  }
  Silent.prototype.set = function (key, value) {
    this.entries.unshift([key, value]);
  };
  Silent.prototype.get = function (key) {
    return this.entries.filter((entry) => entry[0] === key)[0]?.[1];
  };
  const { set } = ((self as any).WeakMap ??= Silent).prototype;
  WeakMap.prototype.set = function (key, value) {
    set.call(this, key, value);
  } as any;
});

const prototypesOnHostFunctions = script(() => {
  const give = (method) => method && !method.prototype && errorOf(() => (method.prototype = {}));
  ['EventTarget', 'Event', 'Request', 'Response', 'AbortController', 'AbortSignal'].forEach(
    (name) => {
      const prototype = self[name]?.prototype ?? {};
      Object.getOwnPropertyNames(prototype).forEach((key) => {
        const { value, get } = Object.getOwnPropertyDescriptor(prototype, key)!;
        [get, value].filter((each) => typeof each === 'function').forEach(give);
      });
    },
  );
  give(self.fetch);
});

const listsAreNoTargets = script(() => {
  const { matchMedia } = self;
  const members = Object.create(Object.prototype, {
    [Symbol.toStringTag]: { value: 'MediaQueryList' },
  });
  self.matchMedia = (query) => {
    const list = matchMedia(query);
    return Object.create(members, {
      media: { get: () => list.media },
      matches: { get: () => list.matches },
      addListener: { value: (listener) => list.addListener(listener) },
      removeListener: { value: (listener) => list.removeListener(listener) },
    });
  };
  delete (self as any).MediaQueryListEvent;
});

const edgeStreams = script(() => {
  const stream = new Response('a').body!;
  const keepOnly = (object, names: string) => {
    const prototype = Object.getPrototypeOf(object);
    Object.getOwnPropertyNames(prototype).forEach(
      (name) => `constructor ${names}`.split(' ').indexOf(name) < 0 && delete prototype[name],
    );
  };
  keepOnly(stream.getReader(), 'cancel read releaseLock');
  keepOnly(stream, 'cancel getReader locked');
});

const idleController = script(() => {
  const page = self as any;
  page.AbortSignal = function AbortSignal() {};
  Object.defineProperty(AbortSignal.prototype, 'aborted', { get: () => false, configurable: true });
  AbortSignal.prototype.addEventListener = AbortSignal.prototype.removeEventListener = () => {};
  page.AbortController = function AbortController() {
    this.signal = new AbortSignal();
  };
  AbortController.prototype.abort = () => {};
});

const silentPorts = script(() => {
  MessagePort.prototype.dispatchEvent = () => true;
});

const without = (...members: string[]): Script => ({
  code: members.map((member) => `delete ${member};`).join(''),
});
const noFetch = without('self.fetch', 'self.Request', 'self.Response', 'self.Headers');
const noReturnValue = without('Event.prototype.returnValue');

export interface Lookalike {
  engine: string;
  scripts: Script[];
  /** The tests that use a member which was taken away. */
  lost?: RegExp;
  /** It cannot have targets of ours, and so goes without the classes that need them. */
  hasNoTargets?: boolean;
}

const EDGE = [prototypesOnHostFunctions, edgeStreams, listsAreNoTargets];
/** It waits for a reader's `closed`. */
const EDGE_LOST = /^fetch\/stream-pending/;
const IE_11 = [
  disguising,
  methodFamilies,
  noEventConstructors,
  silentWeakMap,
  noFetch,
  noReturnValue,
];

export const LOOKALIKES: Record<string, Lookalike> = {
  'IE 11': { engine: 'chromium-45', scripts: IE_11, lost: /return-value/ },
  'IE 11, from an engine with its families': { engine: 'phantomjs', scripts: [silentWeakMap] },
  'IE 11, if its ports deliver nothing': {
    engine: 'chromium-45',
    scripts: [...IE_11, silentPorts],
    lost: /return-value/,
    hasNoTargets: true,
  },
  'IE 10': {
    engine: 'phantomjs',
    scripts: [without('Object.prototype.__proto__', 'Object.prototype.__lookupGetter__')],
    // Without a way to change a prototype, lists and event constructors stay the engine's.
    lost: /^media-query\/|^event\/needs-type/,
    hasNoTargets: true,
  },
  'Edge 14': { engine: 'chromium-53', scripts: EDGE, lost: EDGE_LOST },
  'Edge 15': { engine: 'chromium-56', scripts: EDGE, lost: EDGE_LOST },
  'Edge 16 to 18': { engine: 'chromium-68', scripts: EDGE, lost: EDGE_LOST },
  'Firefox 60': {
    engine: 'firefox-68',
    scripts: [without('Response.prototype.body'), noReturnValue],
    lost: /return-value/,
  },
  'Safari 10.1': {
    engine: 'chromium-56',
    scripts: [without('Event.prototype.path', 'Response.prototype.formData')],
  },
  'Safari 11.1': { engine: 'chromium-56', scripts: [idleController] },
  'Chrome 38': { engine: 'chromium-45', scripts: [noFetch] },
};
