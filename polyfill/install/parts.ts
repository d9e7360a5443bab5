import { append } from '../platform/lists.js';
import { allOrNothing } from '../platform/patch.js';

/** A part that could not be installed. It has left nothing behind. */
export interface Failure {
  /** Such as `listener-options`, `AbortController` or `fetch`. */
  part: string;
  /** What was thrown. */
  error: unknown;
}

/** Installs one part, whole or not at all, and says which. */
export const installPart = (failures: Failure[], part: string, install: () => unknown): boolean =>
  allOrNothing(install, (error) => append(failures, { part, error }));
