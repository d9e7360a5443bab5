import { OwnTypeError } from './built-ins.js';

export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

export const doNothing = (): void => {};

/** For probing: says whether `action` ran without an exception. */
export function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** Ends a trial, so that the part which failed it is undone. */
export function check(works: unknown): void {
  if (!works) throw new OwnTypeError('a sample failed');
}
