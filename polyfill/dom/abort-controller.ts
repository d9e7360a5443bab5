// https://dom.spec.whatwg.org/#aborting-ongoing-activities: the two interfaces.
import { prototypeOf } from '../platform/built-ins.js';
import { copyMembers } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import type { Slots } from '../platform/schema.js';
import { ensureSlots, giveSlots, slotsOf } from '../platform/slots.js';
import {
  createInterface,
  receiverFor,
  refuseConstruction,
  requireNew,
} from '../webidl/interfaces.js';
import { defineEventHandler } from './event-handler.js';
import { signalAbort, storedReason } from './signal-abort.js';
import { createStaticMethods } from './signal-statics.js';

/** The kind of event target that signals are: our own, or one of a host's. */
export interface Targets {
  /** The prototype that they inherit from. */
  base: EventTarget;
  /** Its methods, as they were when we found them. */
  methods: EventTarget;
  /** Makes a target with this prototype. */
  create(this: void, prototype: object): EventTarget;
  /** https://dom.spec.whatwg.org/#concept-event-fire */
  fire(this: void, target: EventTarget, type: string): void;
}

/** `onConstruct` hears of each new controller. */
export function createAbortInterfaces(
  realm: Realm,
  { base, methods, create, fire }: Targets,
  onConstruct?: () => void,
): Record<'AbortController' | 'AbortSignal', object> {
  const asSignal = receiverFor(realm, 'AbortSignal');
  const asController = receiverFor(realm, 'AbortController');

  function AbortSignal(): void {
    refuseConstruction(realm, 'AbortSignal');
  }

  const signals = createInterface(realm, 'AbortSignal', AbortSignal, base, {
    get aborted(): boolean {
      return !!asSignal(this, 'aborted').isAborted;
    },
    get reason(): unknown {
      const signal = asSignal(this, 'reason');
      return signal.isAborted ? storedReason(realm, signal) : undefined;
    },
    /** https://dom.spec.whatwg.org/#dom-abortsignal-throwifaborted */
    throwIfAborted(): void {
      const signal = asSignal(this, 'throwIfAborted');
      if (signal.isAborted) throw storedReason(realm, signal);
    },
  });
  defineEventHandler(signals, asSignal, methods, 'abort');
  copyMembers(createStaticMethods(realm, newSignal), AbortSignal);

  function newSignal(): globalThis.AbortSignal {
    const signal = create(signals) as globalThis.AbortSignal;
    const slots = ensureSlots(signal);
    slots.brand = 'AbortSignal';
    slots.fireAbortEvent = () => fire(signal, 'abort');
    return signal;
  }

  /** https://dom.spec.whatwg.org/#dom-abortcontroller-abortcontroller */
  function AbortController(this: object): void {
    requireNew(realm, 'AbortController', this, controllers);
    // 1. Make a signal.
    const signal = newSignal();
    // 2. It becomes the controller's signal.
    giveSlots<Slots>(this, { brand: 'AbortController', signal });
    if (onConstruct) onConstruct();
  }

  const controllers = createInterface(
    realm,
    'AbortController',
    AbortController,
    prototypeOf(base),
    {
      get signal(): unknown {
        return asController(this, 'signal').signal;
      },
      /** https://dom.spec.whatwg.org/#dom-abortcontroller-abort */
      abort(): void {
        const reason: unknown = arguments.length ? arguments[0] : undefined;
        signalAbort(realm, slotsOf(asController(this, 'abort').signal), reason);
      },
    },
  );

  return { AbortController, AbortSignal };
}
