import { addAbortAlgorithm } from '../dom/abort-algorithms.js';
import { adaptSignal } from '../dom/adapt-signal.js';
import type { AbortAlgorithm } from '../dom/signal.js';
import { succeeds } from '../platform/values.js';

/** Adds an abort algorithm. It can fail, as on a window that has gone to another origin, and the others still run. */
export const onAbort = (signal: AbortSignal, steps: () => void): AbortAlgorithm =>
  addAbortAlgorithm(adaptSignal(signal), () => succeeds(steps));
