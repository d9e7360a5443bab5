// How long the sources hold a dependent signal of a host's. A lost abort is worse than a leak, so that
// is for good, unless we see every use of the signal.
import { holdDependent, removeAbortAlgorithm } from '../dom/abort-algorithms.js';
import type { OnDependent } from '../dom/dependent-signal.js';
import { releaseAtOnce } from '../dom/idle-dependents.js';
import type { AbortAlgorithm } from '../dom/signal.js';
import { ownProperty, prototypeOf } from '../platform/built-ins.js';
import { bare } from '../platform/objects.js';
import { onUndo, patchAttribute } from '../platform/patch.js';
import type { Global } from '../platform/realm.js';
import { defineRecord } from '../platform/records.js';
import { check, doNothing } from '../platform/values.js';

/** Of `AbortSignal.prototype`, where we see the uses of its signals. */
export const onDependentRecord = /* @__PURE__ */ defineRecord<OnDependent | undefined>(
  'onDependent',
);

export const onHostsDependent: OnDependent = (realm, dependent, signals) =>
  (onDependentRecord.get(prototypeOf(dependent.owner)) || doNothing)(realm, dependent, signals);

/** Of a dependent signal, while it has an `onabort`. */
const handlersHold = /* @__PURE__ */ defineRecord<AbortAlgorithm | undefined>('handlersHold');

export type CallSetter = (
  handler: object,
  set: (value: unknown) => void,
  signal: unknown,
  args: unknown[],
) => unknown;

/** A host's `onabort` adds its listener without calling `addEventListener`. */
export function watchHandlers(signals: AbortSignal, callSetter: CallSetter): void {
  const { set } = bare(ownProperty(signals, 'onabort') || {});
  if (set)
    patchAttribute(signals, 'onabort', {
      set(handler) {
        const earlier = handlersHold.get(this);
        const hold = handler ? holdDependent(this) : undefined;
        if (hold || earlier) handlersHold.set(this, hold);
        removeAbortAlgorithm(earlier);
        callSetter(handler as object, set, this, [handler]);
      },
    });
}

/** For signals that are wholly a script's. Throws unless each way to use one then still hears the abort. */
export function releaseIdleDependents({ AbortController, AbortSignal }: Global): void {
  const { prototype } = AbortSignal;
  onDependentRecord.set(prototype, releaseAtOnce);
  onUndo(() => onDependentRecord.set(prototype, undefined));

  const controller = new AbortController();
  const sample = (): AbortSignal => AbortSignal.any([controller.signal]);
  let calls = 0;
  const count = (): unknown => calls++;
  const idle = sample();
  sample().onabort = count;
  sample().addEventListener('abort', count);
  controller.abort(1);
  check(calls === 2 && idle.aborted);
}
