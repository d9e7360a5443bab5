// https://dom.spec.whatwg.org/#aborting-ongoing-activities: the two interfaces.
import { prototypeOf } from '../platform/built-ins.js';
import { copyMembers } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import { defineRecord } from '../platform/records.js';
import {
  createInterface,
  refuseConstruction,
  refuseReceiver,
  requireNew,
  type Constructor,
} from '../webidl/interfaces.js';
import type { OnDependent } from './dependent-signal.js';
import { defineEventHandler } from './event-handler.js';
import { signalAbort, storedReason } from './signal-abort.js';
import { createStaticMethods } from './signal-statics.js';
import { bringUpToDate, makeSignal, signalRecord, type SignalRecord } from './signal.js';

export interface ControllerRecord {
  /** https://dom.spec.whatwg.org/#abortcontroller-signal */
  signal: SignalRecord;
}

const controllerRecord = defineRecord<ControllerRecord>('controller');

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

export function createAbortInterfaces(
  realm: Realm,
  { base, methods, create, fire }: Targets,
  onDependent: OnDependent,
): Record<'AbortController' | 'AbortSignal', Constructor> {
  function asSignal(self: unknown, member: string): SignalRecord {
    const signal = signalRecord.get(self) || refuseReceiver(realm, member, 'AbortSignal');
    bringUpToDate(signal);
    return signal;
  }
  const asController = (self: unknown, member: string): ControllerRecord =>
    controllerRecord.get(self) || refuseReceiver(realm, member, 'AbortController');

  function AbortSignal(): void {
    refuseConstruction(realm, 'AbortSignal');
  }

  const signals = createInterface(realm, 'AbortSignal', AbortSignal, base, {
    get aborted(): boolean {
      return !!asSignal(this, 'aborted').aborted;
    },
    get reason(): unknown {
      const signal = asSignal(this, 'reason');
      return signal.aborted ? storedReason(realm, signal) : undefined;
    },
    /** https://dom.spec.whatwg.org/#dom-abortsignal-throwifaborted */
    throwIfAborted(): void {
      const signal = asSignal(this, 'throwIfAborted');
      if (signal.aborted) throw storedReason(realm, signal);
    },
  });
  defineEventHandler(signals, asSignal, methods, 'abort');
  copyMembers(createStaticMethods(realm, newSignal, onDependent), AbortSignal);

  function newSignal(): SignalRecord {
    const signal = create(signals) as globalThis.AbortSignal;
    return makeSignal(signal, () => fire(signal, 'abort'));
  }

  /** https://dom.spec.whatwg.org/#dom-abortcontroller-abortcontroller */
  function AbortController(this: object): void {
    requireNew(realm, 'AbortController', this, controllers);
    // 1. Make a signal.
    const signal = newSignal();
    // 2. It becomes the controller's signal.
    controllerRecord.set(this, { signal });
  }

  const controllers = createInterface(
    realm,
    'AbortController',
    AbortController,
    prototypeOf(base),
    {
      get signal(): unknown {
        return asController(this, 'signal').signal.owner;
      },
      /** https://dom.spec.whatwg.org/#dom-abortcontroller-abort */
      abort(): void {
        const reason: unknown = arguments.length ? arguments[0] : undefined;
        signalAbort(realm, asController(this, 'abort').signal, reason);
      },
    },
  );

  return { AbortController, AbortSignal };
}
