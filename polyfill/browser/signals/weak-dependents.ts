// Lets go of a dependent signal of the engine's. Nothing in the engine keeps such a signal alive, so we
// have to see each use of it. Its sources hold it until we have seen one, and after that only weakly
// whenever none is under way. Every engine that has WeakRef has Proxy and Map too.
import { holdDependent, releaseIfIdle, removeAbortAlgorithm } from '../../dom/abort-algorithms.js';
import type { OnDependent } from '../../dom/dependent-signal.js';
import { allowRelease } from '../../dom/idle-dependents.js';
import { addWeakAbortAlgorithm } from '../../dom/weak-algorithms.js';
import { onDependentRecord, watchHandlers } from '../../host/dependents.js';
import { isArray } from '../../platform/built-ins.js';
import { forEach } from '../../platform/lists.js';
import type { Global } from '../../platform/realm.js';
import { givenSignalOf } from '../fetch/request.js';
import { addMethodOwners } from '../quirks/method-families.js';
import { applyInRealmOf } from '../quirks/removed-frames.js';
import { intercept, watchListeners } from './listener-uses.js';

/** Besides `fetch`, these took a signal before engines had `AbortSignal.any`. Each interface leads its methods. */
const OTHER_USES = [
  'ReadableStream pipeTo pipeThrough',
  'LockManager request',
  'Scheduler postTask',
  'Cache add addAll',
  'CredentialsContainer get create',
  'IdleDetector start',
  'EyeDropper open',
  'NDEFReader scan write makeReadOnly',
  'BluetoothDevice watchAdvertisements',
];

/** We cannot tell when such a use ends, so the signal is held for good. */
function holdSignalsOf(argument: unknown): void {
  if (isArray(argument)) forEach(argument, holdSignalsOf);
  else holdDependent(givenSignalOf(argument));
}

const followWeakly: OnDependent = (realm, dependent, signals) => {
  allowRelease(realm, dependent);
  // To be joined with others is a use that we have seen.
  forEach(signals, releaseIfIdle);
  forEach(dependent.sources!, ({ source }) => {
    const algorithm = addWeakAbortAlgorithm(source, dependent.catchUp!);
    const { fireAbortEvent } = dependent;
    dependent.fireAbortEvent = () => (removeAbortAlgorithm(algorithm), fireAbortEvent());
  });
};

export function holdDependentsWeakly(global: Global): void {
  const signals = global.AbortSignal.prototype;
  const owners: EventTarget[] = [];
  addMethodOwners(owners, global);
  addMethodOwners(owners, global.document);
  watchListeners(global, owners);
  watchHandlers(signals, applyInRealmOf);
  forEach(OTHER_USES, (words) => {
    const names = words.split(' ');
    const Interface = (global as unknown as Record<string, Function | undefined>)[names.shift()!];
    forEach(names, (name) =>
      intercept(Interface?.prototype as object | undefined, name, (method, receiver, args) => {
        forEach(args, holdSignalsOf);
        return method.apply(receiver, args);
      }),
    );
  });
  onDependentRecord.set(signals, followWeakly);
}
