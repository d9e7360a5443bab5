import { isChromiumBefore124 } from '../browser/quirks/lost-reasons.js';
import { hasNativeText, isNative } from '../platform/provenance.js';
import type { Global } from '../platform/realm.js';

/** The name of one of our files, or undefined for none. */
export type Need = 'once-polyfill' | 'abort-signal' | undefined;

/** Of two listeners, only the one without an aborted signal may run. */
function signalOptionWorks({ AbortController }: Global): boolean {
  const source = new AbortController();
  const remover = new AbortController();
  let calls = 0;
  remover.abort();
  source.signal.addEventListener('abort', () => calls++);
  source.signal.addEventListener('abort', () => calls++, { signal: remover.signal });
  source.abort();
  return calls === 1;
}

/**
 * Only the engine's own members count, since an imitation says nothing of what else is there. In
 * every browser the `signal` option came after all else that the full file supplies, and no later
 * than `AbortSignal.abort`, which tells of it where a library has wrapped `addEventListener`.
 */
export function fileFor(global: Global): Need {
  try {
    const { AbortSignal } = global;
    const hasOwnOption =
      isNative(AbortSignal.prototype.addEventListener) || isNative(AbortSignal.abort);
    if (hasNativeText(AbortSignal) && hasOwnOption && signalOptionWorks(global))
      return isNative(AbortSignal.any) && !isChromiumBefore124(global) ? undefined : 'abort-signal';
  } catch {
    // It has no AbortController.
  }
  return 'once-polyfill';
}
