import { adaptSignal } from '../dom/adapt-signal.js';
import { addAbortAlgorithm } from '../dom/signal.js';
import type { Link } from '../platform/linked-list.js';
import { succeeds } from '../platform/values.js';

/** Adds an abort algorithm. It can fail, as on a window that has gone to another origin, and the others still run. */
export const onAbort = (signal: AbortSignal, steps: () => void): Link =>
  addAbortAlgorithm(adaptSignal(signal), () => succeeds(steps));
