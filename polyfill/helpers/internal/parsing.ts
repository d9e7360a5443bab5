// How far the parser has come.
import { bind } from '../bind.js';
import { read } from './dom.js';
import { poll } from './poll.js';
import { documentOf } from './tree.js';
import type { Stop } from './waiting.js';

export interface ParsingOptions {
  /** While the document loads, wait until the parser has passed the element's end tag. */
  waitForChildren?: boolean;
  /** Give up once the document is parsed. */
  stopOnDomReady?: boolean;
}

export interface Parser {
  isDone(): boolean;
  hasPassed(element: Element): boolean;
  /** Calls `check` whenever the parser may have finished, until it has. */
  watch(check: () => void): Stop;
}

export function parserOf(target: ParentNode): Parser {
  const document = documentOf(target);
  const hadView = !!read(document, 'defaultView');
  // The document of a frame that is removed may stay 'loading' for ever.
  const isDone = (): boolean =>
    read(document, 'readyState') !== 'loading' || (hadView && !read(document, 'defaultView'));

  return {
    isDone,
    hasPassed(element) {
      // What follows the target may be a script's doing, and the body follows the head from the start.
      const head = read(document, 'head');
      let node: Node | null = element;
      while (node && node !== target && node !== head && !read(node, 'nextSibling'))
        node = read(node, 'parentNode');
      return isDone() || (!!node && node !== target && node !== head);
    },
    watch(check) {
      if (isDone()) return () => {};
      function listener(): void {
        if (isDone()) stop();
        check();
      }
      // After window.stop() there is no DOMContentLoaded, and in some engines no event at all.
      const stops = [bind(document, { type: 'readystatechange', listener }), poll(listener)];
      const stop = (): void => stops.forEach((each) => each());
      return stop;
    },
  };
}
