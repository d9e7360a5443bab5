import type { Global } from '../platform/realm.js';

/** An abort is the one event that any host can fire. Of two listeners, the one without a signal must hear it. */
export function hasSignalOption({ AbortController }: Global): boolean {
  const source = new AbortController();
  const remover = new AbortController();
  let calls = 0;
  source.signal.addEventListener('abort', () => calls++);
  source.signal.addEventListener('abort', () => calls++, { signal: remover.signal });
  remover.abort();
  source.abort();
  return calls === 1;
}
