import { hasCompleteAbortSignal } from '../abort-signal/install.js';
import { installConstructors } from '../constructors/install.js';
import { canConstruct } from '../platform/interfaces.js';
import { hasFunctionOnce, installFunctionOnce } from '../function-once/install.js';
import {
  detectListenerSupport,
  tryListenerOptions,
  type ListenerSupport,
} from '../listener-options/detect.js';
import { installListenerOptions } from '../listener-options/install.js';
import { isObject } from '../platform/values.js';
import { captureRealm, isBrowser, type Global } from '../platform/built-ins.js';

/** What works in a realm now, whether the engine or a polyfill supplies it. */
export interface Support extends ListenerSupport {
  EventTarget: boolean;
  Event: boolean;
  CustomEvent: boolean;
  AbortController: boolean;
  /** With `reason`, `throwIfAborted`, `abort`, `timeout` and `any`. */
  AbortSignal: boolean;
  functionOnce: boolean;
}

export interface InstallOptions {
  /** `false` keeps wheel and touch listeners on the window, document and body cancelable. */
  defaultPassive?: boolean;
}

function toGlobal(global: unknown): Global {
  if (!isObject(global) || !(global as Global).Function) {
    throw new TypeError('once-polyfill: expected a global object, such as frame.contentWindow');
  }
  return global as Global;
}

/** Tries each feature, and changes nothing. */
export function detect(global: object): Support {
  const realm = toGlobal(global);
  const listeners = isBrowser(realm)
    ? detectListenerSupport(captureRealm(realm))
    : tryListenerOptions(
        () => new realm.EventTarget(),
        () => new realm.Event('probe', { cancelable: true }),
      );
  return {
    capture: !!listeners.capture,
    once: !!listeners.once,
    passive: !!listeners.passive,
    signal: !!listeners.signal,
    EventTarget: canConstruct(realm, 'EventTarget'),
    Event: canConstruct(realm, 'Event'),
    CustomEvent: canConstruct(realm, 'CustomEvent'),
    AbortController: canConstruct(realm, 'AbortController'),
    AbortSignal: hasCompleteAbortSignal(realm),
    functionOnce: hasFunctionOnce(realm.Function),
  };
}

/** Installs all that is missing. A realm that lacks nothing stays as it is. */
export function install(global: object, options?: InstallOptions): void {
  const realm = toGlobal(global);
  installListenerOptions(realm, !options || options.defaultPassive !== false);
  installConstructors(realm);
  installFunctionOnce(realm.Function);
}
