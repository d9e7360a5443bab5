// An aborted fetch drops the reason although the engine has `AbortSignal.any`. Only a request could
// show that, so we go by two interfaces that no library supplies: the first is Chromium's alone, and
// the second came in the release that mended the fault.
//
// Needed by: Chromium 116 to 123.
// Shown by: `fetch/timeout-reason`
import type { Global } from '../../platform/realm.js';

export const isChromiumBefore124 = (global: Global): boolean =>
  'NetworkInformation' in global && !('WebSocketError' in global);
