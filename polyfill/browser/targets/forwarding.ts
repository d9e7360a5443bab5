import type { Targets } from '../../dom/abort-controller.js';

/** Event targets of our own making that the engine dispatches to: for `new EventTarget()`, signals and media query lists. */
export interface EngineTargets extends Targets {
  /** Returns the target: `blank` itself, or an object of the engine's under its prototype. */
  make(this: void, blank: object): EventTarget;
}

export const methodsOf = (owner: EventTarget): EventTarget => ({
  addEventListener: owner.addEventListener,
  removeEventListener: owner.removeEventListener,
  dispatchEvent: owner.dispatchEvent,
});

/** Methods with the standard's names and lengths, which pass each call on. */
export function forwardTo(
  methodsFor: (target: EventTarget | undefined) => EventTarget,
): EventTarget {
  return {
    addEventListener(_type, _callback) {
      return methodsFor(this).addEventListener.apply(this, arguments as never);
    },
    removeEventListener(_type, _callback) {
      return methodsFor(this).removeEventListener.apply(this, arguments as never);
    },
    dispatchEvent(_event) {
      return methodsFor(this).dispatchEvent.apply(this, arguments as never);
    },
  };
}
