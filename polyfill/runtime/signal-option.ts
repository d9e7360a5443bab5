// The `signal` option, for the kind of target that a host's signals are.
import { hasSignalOption } from '../host/has-signal-option.js';
import { createListenerMethods, patchListenerMethods } from '../host/listener-methods.js';
import { addHostListener, invokeWrapped, type HandOver } from '../host/listeners.js';
import { ownProperty, prototypeOf } from '../platform/built-ins.js';
import type { Global } from '../platform/realm.js';
import { soon } from '../platform/soon.js';
import { check, doNothing } from '../platform/values.js';
import { realmOf } from './classes.js';

export function supplySignalOption(global: Global): void {
  const signals = prototypeOf(new global.AbortController().signal) as EventTarget;
  let owner = signals;
  while (!ownProperty(owner, 'addEventListener')) owner = prototypeOf(owner) as EventTarget;
  // NativeScript's signals share the methods of all its views, whose third parameter is a `this`.
  if (owner !== signals && !('dispatchEvent' in (owner as object))) return;
  const { addEventListener: add, removeEventListener: remove } = owner;

  const addUnchanged: HandOver = ({ target, type, callback, capture, once, passive }) =>
    add.call(target, type, callback, { capture, once, passive });

  /**
   * A host may walk its live list as it dispatches, and then any removal makes it skip or repeat a
   * listener. We cannot tell when it does. So a wrapper that is spent or aborted stays, inert, until
   * the running script has ended. Only the page's own removal reaches the host at once.
   */
  const addNew: HandOver = (listener, args) => {
    const { target, type, capture, once, passive, signal } = listener;
    if (!once && !signal) return addUnchanged(listener, args);
    let isCalled = false;
    function wrapper(event: Event): unknown {
      isCalled = true;
      return invokeWrapped(listener, event);
    }
    const removeWrapper = (): void => remove.call(target, type, wrapper, { capture });
    listener.isWrapped = true;
    listener.detach = (isAborted) =>
      isAborted || (once && isCalled) ? soon(removeWrapper) : removeWrapper();
    return add.call(target, type, wrapper, { capture, passive });
  };

  patchListenerMethods(
    owner,
    createListenerMethods(realmOf(global), {
      checkReceiver: (target) => remove.call(target, '', doNothing),
      add: (listener, args) => addHostListener(listener, args, addNew, addUnchanged),
      remove: ({ target, type, callback, capture }) =>
        remove.call(target, type, callback, { capture }),
    }),
  );
  check(hasSignalOption(global));
}
