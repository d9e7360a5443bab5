// Runs before the subject loads, on an engine that nothing has touched.
import { snapshot } from './snapshot.js';

const scope = (typeof self === 'object' ? self : globalThis) as any;
const CONSTRUCTORS = ['EventTarget', 'Event', 'CustomEvent', 'AbortController', 'AbortSignal'];

function attempt<Result>(action: () => Result) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function setGlobal(name: string, value: unknown) {
  attempt(() => Object.defineProperty(scope, name, { value, writable: true, configurable: true }));
  // PhantomJS takes only an assignment.
  if (scope[name] !== value) attempt(() => (scope[name] = value));
}

/** The engine's own constructors, and which of them it lets a script use. */
const natives: Record<string, any> = {};
const works: Record<string, boolean> = {};
CONSTRUCTORS.concat('MessageEvent').forEach((name) => {
  natives[name] = scope[name];
  works[name] = !!attempt(() => new scope[name]('ping'));
});

// Node loads its fetch on first use, and needs its globals for that.
attempt(() => scope.Response);

scope.jobHarness.input.without.forEach((name: string) => {
  for (let object = scope; object; object = Object.getPrototypeOf(object))
    attempt(() => delete object[name]);
  if (scope[name] !== undefined) setGlobal(name, undefined);
  if (scope[name] !== undefined)
    scope.jobHarness.fail('page-error', `--without: ${name} cannot be removed here`);
});

const hasEvents = !!(scope.document || works.Event || works.MessageEvent);

/** A request serves as a target only where the engine can make an event for it. */
const hasRequests = hasEvents && !!attempt(() => new scope.XMLHttpRequest().addEventListener);

const earlyTarget = scope.document
  ? scope.document.createElement('div')
  : hasRequests && new scope.XMLHttpRequest();
const early = { target: earlyTarget, calls: 0, listener: () => early.calls++ };
if (earlyTarget) earlyTarget.addEventListener('early', early.listener, false);

function hasFrames() {
  const frame = scope.document.body.appendChild(scope.document.createElement('iframe'));
  const isRealm = !!frame.contentWindow?.Function && frame.contentWindow.Function !== Function;
  frame.parentNode.removeChild(frame);
  return isRealm;
}

const hasTags =
  attempt(() => Object.prototype.toString.call({ [scope.Symbol.toStringTag]: 'Tag' })) ===
  '[object Tag]';

// Mocha and core-js add imitations of some of these.
const offers = {
  document: !!scope.document,
  'global target': !!scope.addEventListener,
  Symbol: typeof scope.Symbol === 'function',
  'events of its own': hasEvents,
  XMLHttpRequest: hasRequests,
  MessageChannel: !!scope.MessageChannel,
  FileReader: hasRequests && !!attempt(() => scope.FileReader),
  network: !scope.jobIsOffline,
  'response streams': !!scope.fetch && !!attempt(() => 'body' in new scope.Response('')),
  frames: !!attempt(hasFrames),
  matchMedia: !!scope.matchMedia,
  'resizable viewport': !!scope.frameElement,
  'string tags': hasTags,
  'function names': 'name' in attempt,
  'means of naming a class': hasTags || hasEvents || !!scope.DOMException,
};

const samples = [earlyTarget, scope.document, attempt(() => new scope.XMLHttpRequest())].filter(
  Boolean,
);
const before = snapshot(scope, samples);

const prelude = (scope.conformancePrelude = {
  early,
  offers,
  natives,
  works,
  replaced: [] as string[],
  hasChanged: true,
  isBare: false,

  /** Takes the exports of a subject that is a module. */
  adopt(exported) {
    CONSTRUCTORS.forEach((name) => {
      const main = exported.default;
      // A bundler may add a digit, or an underscore, to a function's name.
      const value =
        exported[name] ?? (main?.name?.replace?.(/^_|\d+$/g, '') === name ? main : main?.[name]);
      if (typeof value !== 'function' || value === scope[name]) return;
      setGlobal(name, value);
      prelude.replaced.push(name);
    });
  },

  subjectHasLoaded() {
    prelude.isBare = !earlyTarget && !scope.EventTarget && !scope.AbortController && !scope.Event;
    const after = attempt(() => snapshot(scope, samples));
    prelude.hasChanged =
      after?.length !== before.length || after.some((each, index) => each !== before[index]);
  },
});
