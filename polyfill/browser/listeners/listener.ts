import type { Options } from '../../dom/flatten.js';
import type { HostListener } from '../../signals/host-listeners.js';

export interface BrowserListener extends HostListener {
  /** For a window or a document: its root element when the listener was added. */
  root: unknown;
  /** The engine holds a function of ours in place of the callback. */
  isWrapped: boolean;
}

export const createListener = (
  target: EventTarget,
  type: string,
  callback: HostListener['callback'],
  { capture, passive, once, signal }: Options,
): BrowserListener => ({
  previous: undefined,
  next: undefined,
  target,
  type,
  callback,
  capture,
  passive,
  once,
  signal,
  removed: false,
  abortAlgorithm: undefined,
  detach: undefined,
  root: undefined,
  isWrapped: false,
});
