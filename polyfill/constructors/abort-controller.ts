// AbortController as engines first shipped it. abort-signal/ completes it, ours or theirs.
// https://dom.spec.whatwg.org/#interface-abortcontroller
import type { AlgorithmSlots } from '../platform/abort-algorithms.js';
import { createObject, prototypeOf, type AbortRealm } from '../platform/built-ins.js';
import { requestedPrototype } from '../platform/interfaces.js';
import { patch, patchAttribute } from '../platform/patch.js';
import { ensureSlots } from '../platform/slots.js';
import {
  defineEventHandler,
  refuseConstruction,
  supplyInterface,
  type HandlerSlots,
} from './own-interfaces.js';
import type { Targets } from './targets.js';

interface ControllerSlots {
  brand: string;
  ownSignal: EventTarget;
}

export function supplyAbortController(
  realm: AbortRealm,
  { base, methods, make, newEvent }: Targets,
): void {
  const signals = supplyInterface<HandlerSlots>(
    realm,
    'AbortSignal',
    function AbortSignal(): void {
      refuseConstruction(realm, 'AbortSignal');
    },
    base,
  );
  // The completed getter knows when it is true.
  patchAttribute(signals.prototype, 'aborted', {
    get() {
      return !signals.receiver(this, 'aborted');
    },
  });
  defineEventHandler(signals, methods, 'abort');

  const { prototype, receiver } = supplyInterface<ControllerSlots>(
    realm,
    'AbortController',
    function AbortController(this: object): void {
      requestedPrototype(realm, 'AbortController', this, prototype);
      const signal = make(createObject(signals.prototype));
      const signalSlots = ensureSlots<HandlerSlots & AlgorithmSlots>(signal);
      signalSlots.brand = 'AbortSignal';
      // We alone abort it, so nobody has to listen for its event.
      signalSlots.algorithms = [];
      const slots = ensureSlots<ControllerSlots>(this);
      slots.brand = 'AbortController';
      slots.ownSignal = signal;
    },
    prototypeOf(base),
  );
  patchAttribute(prototype, 'signal', {
    get() {
      return receiver(this, 'signal').ownSignal;
    },
  });
  patch(prototype, 'abort', function abort(this: unknown): void {
    methods.dispatchEvent.call(receiver(this, 'abort').ownSignal, newEvent('abort'));
  });
}
