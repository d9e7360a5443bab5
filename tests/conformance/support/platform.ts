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
  if (!scope.conformancePrelude.offers[facility] && !(facility === 'fetch' && scope.fetch)) {
    throw new CannotRun('not-applicable', `the engine has no ${facility} here`);
  }
}

/** For what a subject could supply. */
export function construct(name: string, type?: unknown, init?: unknown) {
  try {
    return new scope[name](type, init);
  } catch {
    throw new CannotRun('missing', `new ${name}() is not available`);
  }
}

export const newController = (): AbortController => construct('AbortController');
export const newEventTarget = (): EventTarget => construct('EventTarget');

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

/** A bubbling event, made in a way that needs no constructor from the subject. */
export function newEvent(type = 'ping', cancelable = true): Event {
  const event = scope.document ? document.createEvent('Event') : new MessageEvent(type);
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
