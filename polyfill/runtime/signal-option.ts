// The `signal` option, for the kind of target that a host's signals are. The host keeps each
// callback and calls it. We note them too, to know which one a signal removes.
import { adaptSignal } from '../dom/adapt-signal.js';
import { flatten, flattenMore, type Options } from '../dom/flatten.js';
import { realm } from '../dom/host.js';
import { addAbortAlgorithm } from '../dom/signal.js';
import { ownProperty, prototypeOf } from '../platform/built-ins.js';
import { unlink } from '../platform/linked-list.js';
import { append, forEach, removeItem } from '../platform/lists.js';
import { patch } from '../platform/patch.js';
import type { Global } from '../platform/realm.js';
import { ensureRecords, recordsOf } from '../platform/records.js';
import { check, doNothing, isObject } from '../platform/values.js';
import { hasSignalOption } from '../signals/has-signal-option.js';
import { requireArguments, toDOMString } from '../webidl/conversions.js';

interface HostsListener {
  type: string;
  callback: unknown;
  capture: boolean;
  forget(this: void): void;
}

declare module '../platform/records.js' {
  interface Records {
    hostsListeners: HostsListener[];
  }
}

function find(
  target: EventTarget,
  type: string,
  callback: unknown,
  capture: boolean,
): HostsListener | undefined {
  let found;
  forEach(recordsOf(target).hostsListeners || [], (each) => {
    if (each.callback === callback && each.type === type && each.capture === capture) found = each;
  });
  return found;
}

export function supplySignalOption(global: Global): void {
  let owner: EventTarget = new global.AbortController().signal;
  while (!ownProperty(owner, 'addEventListener')) owner = prototypeOf(owner) as EventTarget;
  const { addEventListener: add, removeEventListener: remove } = owner;

  /** Web IDL's first steps. The host checks the receiver, and must do so before an option's getter runs. */
  function checkedTarget(
    self: EventTarget | undefined,
    method: string,
    given: number,
  ): EventTarget {
    const target = self || global;
    remove.call(target, '', doNothing);
    requireArguments(realm, method, given, 2);
    return target;
  }

  function note(
    target: EventTarget,
    type: string,
    callback: EventListener,
    { capture, once, signal }: Options,
  ): void {
    const list = (ensureRecords(target).hostsListeners ||= []);
    const listener = { type, callback, capture, forget };
    const algorithm =
      signal &&
      addAbortAlgorithm(adaptSignal(signal), () => {
        forget();
        remove.call(target, type, callback, { capture });
      });
    function forget(): void {
      removeItem(list, listener);
      unlink(algorithm);
      if (once) remove.call(target, type, forget, { capture });
    }
    append(list, listener);
    // The host calls this just before it spends the callback.
    if (once) add.call(target, type, forget, { capture });
  }

  patch(
    owner,
    'addEventListener',
    function addEventListener(
      this: EventTarget,
      givenType: unknown,
      callback: EventListener,
    ): void {
      const target = checkedTarget(this, 'addEventListener', arguments.length);
      const type = toDOMString(givenType);
      const options = flattenMore(realm, arguments[2]);
      const { capture, once, passive, signal } = options;
      if (signal && signal.aborted) return;
      if (isObject(callback) && !find(target, type, callback, capture))
        note(target, type, callback, options);
      add.call(target, type, callback, { capture, once, passive });
    },
  );

  patch(
    owner,
    'removeEventListener',
    function removeEventListener(
      this: EventTarget,
      givenType: unknown,
      callback: EventListener,
    ): void {
      const target = checkedTarget(this, 'removeEventListener', arguments.length);
      const type = toDOMString(givenType);
      const capture = flatten(arguments[2]);
      find(target, type, callback, capture)?.forget();
      remove.call(target, type, callback, { capture });
    },
  );
  check(hasSignalOption(global));
}
