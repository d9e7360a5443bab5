// The kinds of host without a DOM, and what each gets.
import type { Global } from '../platform/realm.js';
import {
  completeSignals,
  hasCompleteAbortSignal,
  holdsDependentsForGood,
} from '../host/complete-signals.js';
import { releaseIdleDependents, watchHandlers } from '../host/dependents.js';
import { hasSignalOption } from '../host/has-signal-option.js';
import {
  has,
  hasEvents,
  realmOf,
  supplyController,
  supplyControllerOnHostsTargets,
  supplyEvents,
} from './classes.js';
import { supplyDOMException } from './dom-exception.js';
import { giveFetchReasons, giveReasonsUnlessStandard } from './fetch.js';
import { supplySignalOption } from './signal-option.js';

type Kind = 'bare' | 'eventsOnly' | 'packageController' | 'incompleteController' | 'complete';

const completeController = (global: Global): unknown => completeSignals(realmOf(global));

function releaseHostsDependents(global: Global): void {
  if (!holdsDependentsForGood(global)) return;
  watchHandlers(global.AbortSignal.prototype, (handler, set, signal) => set.call(signal, handler));
  releaseIdleDependents(global);
}

/** `supplyDOMException` and `supplyEvents` add only the classes that are missing. */
export const NEEDS: Record<Kind, ((global: Global) => unknown)[]> = {
  /** Hermes, QuickJS, jsc and Node 14. */
  bare: [supplyDOMException, supplyEvents, supplyController, giveFetchReasons],
  /** An AudioWorklet. Its targets would refuse a signal of ours. */
  eventsOnly: [
    supplyDOMException,
    supplyEvents,
    supplyControllerOnHostsTargets,
    supplySignalOption,
    releaseIdleDependents,
    giveFetchReasons,
  ],
  /** React Native up to 0.86, and Expo. Their signals are abort-controller's, whether or not they have events. */
  packageController: [
    supplyDOMException,
    supplyEvents,
    completeController,
    supplySignalOption,
    releaseHostsDependents,
    giveFetchReasons,
  ],
  /** Node 16 and 18, and React Native from 0.87. */
  incompleteController: [
    supplyDOMException,
    supplyEvents,
    completeController,
    giveReasonsUnlessStandard,
  ],
  /** Current Node, Bun, Deno and workerd, which have those classes too. */
  complete: [supplyDOMException, supplyEvents],
};

/** No test here prints, throws or leaves anything. */
export function kindOfHost(global: Global): Kind {
  if (!has(global, 'AbortController')) return hasEvents(global) ? 'eventsOnly' : 'bare';
  if (hasCompleteAbortSignal(global)) return 'complete';
  return hasSignalOption(global) ? 'incompleteController' : 'packageController';
}
