import '../install/abort-signal-types.js';
import { canConstruct } from '../browser/interfaces.js';
import { captureBrowserRealm } from '../browser/realm.js';
import { hasOwnOnce, installFunctionOnce } from '../function-once/install.js';
import { installConstructors } from '../install/constructors.js';
import { detectListenerSupport, tryListenerOptions } from '../install/detect-listener-options.js';
import { installListenerOptions } from '../install/listener-options.js';
import { fileFor, type Need } from '../install/needs.js';
import { installPart, type Failure } from '../install/parts.js';
import { isBrowser, type Global } from '../platform/realm.js';
import { hasCompleteAbortSignal } from '../host/complete-signals.js';

export type { Failure, Need };

/** What works in a realm now, whether the engine or a polyfill supplies it. */
export interface Support {
  capture: boolean;
  once: boolean;
  passive: boolean;
  signal: boolean;
  EventTarget: boolean;
  Event: boolean;
  CustomEvent: boolean;
  AbortController: boolean;
  /** With `reason`, `throwIfAborted`, `abort`, `timeout` and `any`. */
  AbortSignal: boolean;
  functionOnce: boolean;
}

export interface InstallOptions {
  /**
   * `false` keeps wheel and touch listeners on the window, document and body cancelable. Without
   * it, a `data-default-passive="false"` attribute in the page has the same effect.
   */
  defaultPassive?: boolean;
}

export interface InstallResult {
  /** The parts that could not be installed, each with its cause. The others are installed. */
  failures: Failure[];
}

function toGlobal(global: unknown): Global {
  if (!global || !(global as Global).Function) {
    throw new TypeError('once-polyfill: expected a global object, such as frame.contentWindow');
  }
  return global as Global;
}

/** Names the file that this browser needs, if any. It prints nothing, and changes nothing. */
export function needs(global: object): Need {
  return fileFor(toGlobal(global));
}

/** Tries each feature, and changes nothing. */
export function detect(global: object): Support {
  const realm = toGlobal(global);
  const listeners = isBrowser(realm)
    ? detectListenerSupport(captureBrowserRealm(realm))
    : tryListenerOptions(
        {
          createTarget: () => new realm.EventTarget(),
          createEvent: (type) => new realm.Event(type, { cancelable: true }),
        },
        false,
      );
  return {
    capture: listeners.capture,
    once: listeners.once,
    passive: listeners.passiveIsWhole,
    signal: listeners.signal,
    EventTarget: canConstruct(realm, 'EventTarget'),
    Event: canConstruct(realm, 'Event'),
    CustomEvent: canConstruct(realm, 'CustomEvent'),
    AbortController: canConstruct(realm, 'AbortController'),
    AbortSignal: hasCompleteAbortSignal(realm),
    functionOnce: hasOwnOnce(realm.Function),
  };
}

/** Installs all that is missing. A realm that lacks nothing stays as it is. */
export function install(global: object, options?: InstallOptions): InstallResult {
  const realm = toGlobal(global);
  const failures: Failure[] = [];
  installListenerOptions(realm, failures, options?.defaultPassive);
  installConstructors(realm, failures);
  installPart(failures, 'Function.once', () => installFunctionOnce(realm.Function));
  return { failures };
}
