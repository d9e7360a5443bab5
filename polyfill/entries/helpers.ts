export { bindAll } from '../helpers/bind-all.js';
export { bind, type Binding, type Listener, type UnbindFn } from '../helpers/bind.js';
export {
  elementReady,
  type ElementReadyOptions,
  type Options,
} from '../helpers/element-ready.js';
export type { QueryOptions } from '../helpers/internal/query.js';
export type { Stop, WaitOptions } from '../helpers/internal/waiting.js';
export { installJQueryOnce, type JQueryOnceMethods } from '../helpers/jquery-once.js';
export { observeElements } from '../helpers/observe-elements.js';
export { observeReadyElements } from '../helpers/observe-ready-elements.js';
export { onceAppended } from '../helpers/once-appended.js';
export { onceAsync, type OncedAsync, type OncedAsyncFn } from '../helpers/once-async.js';
export { onceBy } from '../helpers/once-by.js';
export { onceElements } from '../helpers/once-elements.js';
export { onceEvent, type OnceEventOptions } from '../helpers/once-event.js';
export { onceLaidOut } from '../helpers/once-laid-out.js';
export { onceRemoved } from '../helpers/once-removed.js';
export { onceVisible } from '../helpers/once-visible.js';
export { once, type Onced, type OncedFn, type OnceOptions } from '../helpers/once.js';
export { waitUntil, type WaitUntilOptions } from '../helpers/wait-until.js';
