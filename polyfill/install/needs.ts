import { isChromiumBefore124 } from '../browser/quirks/lost-reasons.js';
import { hasNativeText, isRecentNative } from '../platform/provenance.js';
import type { Global } from '../platform/realm.js';
import { hasSignalOption } from '../host/has-signal-option.js';

/** The name of one of our files, or undefined for none. */
export type Need = 'once-polyfill' | 'abort-signal' | undefined;

/**
 * Only the engine's own members count, since an imitation says nothing of what else is there. In
 * every browser the `signal` option came after all else that the full file supplies, and no later
 * than `AbortSignal.abort`, which tells of it where a library has wrapped `addEventListener`.
 */
export function fileFor(global: Global): Need {
  try {
    const { AbortSignal } = global;
    const hasOwnOption =
      isRecentNative(AbortSignal.prototype.addEventListener) || isRecentNative(AbortSignal.abort);
    if (hasNativeText(AbortSignal) && hasOwnOption && hasSignalOption(global))
      return isRecentNative(AbortSignal.any) && !isChromiumBefore124(global)
        ? undefined
        : 'abort-signal';
  } catch {
    // It has no AbortController.
  }
  return 'once-polyfill';
}
