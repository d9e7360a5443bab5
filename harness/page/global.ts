import type { HarnessGlobal } from '../support/protocol.js';

export const pageGlobal = (typeof self === 'object' ? self : globalThis) as Window &
  typeof globalThis &
  HarnessGlobal;
