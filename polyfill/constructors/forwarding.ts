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
      methodsFor(this).addEventListener.apply(this, arguments as never);
    },
    removeEventListener(_type, _callback) {
      methodsFor(this).removeEventListener.apply(this, arguments as never);
    },
    dispatchEvent(_event) {
      return methodsFor(this).dispatchEvent.apply(this, arguments as never);
    },
  };
}
