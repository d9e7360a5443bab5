// What tests take from the platform. Each getter ends the test if the thing is not there.

export const scope = (typeof self === 'object' ? self : globalThis) as any;

/** Thrown to end a test that cannot run, which is neither a pass nor a failure. */
export class CannotRun {
  constructor(
    public status: 'not-applicable' | 'missing',
    public message: string,
  ) {}
}

/** For what the engine alone can offer. */
export function needs(facility: string) {
  // The suite judges polyfills of fetch too.
  const isThere =
    facility === 'fetch'
      ? scope.fetch && scope.Request && scope.Response
      : scope.conformancePrelude.offers[facility];
  if (!isThere) {
    throw new CannotRun('not-applicable', `the engine has no ${facility} here`);
  }
}

const { natives, works } = scope.conformancePrelude ?? {};

/** For what a subject could supply. What a constructor throws is a failure, unless it is the engine's refusal. */
export function construct(name: string, ...args: unknown[]) {
  const Constructor = scope[name];
  if (!Constructor || (Constructor === natives[name] && !works[name])) {
    throw new CannotRun('missing', `new ${name}() is not available`);
  }
  return args.length > 0 ? new Constructor(args[0], args[1]) : new Constructor();
}

/** The running test's latest, for which `newEvent` makes its events. */
let constructedTarget: EventTarget | undefined;

export const forgetConstructedTarget = () => (constructedTarget = undefined);

export const newController = (): AbortController => construct('AbortController');
export const newEventTarget = (): EventTarget => (constructedTarget = construct('EventTarget'));

export function newElement(name = 'div'): HTMLElement {
  needs('document');
  return document.createElement(name);
}

/** A target that needs no constructor from the subject: an element or, in workers, a request. */
export function newPlatformTarget(): EventTarget {
  const { offers } = scope.conformancePrelude;
  return !offers.document && offers.XMLHttpRequest ? new XMLHttpRequest() : newElement();
}

/** In the document, because PhantomJS propagates no event through a detached tree. */
export function newTree() {
  const parent = newElement();
  document.body.appendChild(parent);
  return { parent, child: parent.appendChild(newElement()) };
}

/** A subject with an EventTarget and an Event of its own may rightly refuse the engine's events. */
const takesSubjectsEvents = (target: unknown) =>
  ['Event', 'EventTarget'].every((name) => scope[name] && scope[name] !== natives[name]) &&
  target instanceof scope.EventTarget;

/** Whether this constructor is the engine's, and so of no use with the subject's own targets. */
export const isForeignEvent = (name: string) =>
  scope[name] === natives[name] && takesSubjectsEvents(newEventTarget());

export const isEnginesEvent = (event: Event) => !natives.Event || event instanceof natives.Event;

/** A bubbling event. For a target of the platform's, it needs no constructor from the subject. */
export function newEvent(
  type = 'ping',
  cancelable = true,
  target: unknown = constructedTarget,
): Event {
  const init = { bubbles: true, cancelable };
  if (takesSubjectsEvents(target) || !scope.conformancePrelude.offers['events of its own'])
    return construct('Event', type, init);
  if (!scope.document?.createEvent && works.Event) return new natives.Event(type, init);
  const event = scope.document ? document.createEvent('Event') : new natives.MessageEvent(type);
  event.initEvent(type, true, cancelable);
  return event;
}

/** Compiles syntax that the suite's own build would lower. */
export function compileModern(source: string) {
  try {
    // oxlint-disable-next-line typescript/no-implied-eval
    return new Function(`'use strict'; return ${source}`);
  } catch {
    throw new CannotRun('not-applicable', 'the engine cannot parse this syntax');
  }
}
