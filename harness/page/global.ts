import type { HarnessGlobal } from './protocol.js';

export const pageGlobal = (typeof self === 'object' ? self : globalThis) as Window &
  typeof globalThis &
  HarnessGlobal;
