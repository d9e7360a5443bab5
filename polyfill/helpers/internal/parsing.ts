// How far the parser has come. No browser tells, so we look for signs of it.
import { bind } from '../bind.js';
import { read, toArray } from './dom.js';
import { poll } from './poll.js';
import { contains, documentOf, viewOf } from './tree.js';
import type { Stop } from './waiting.js';
import { watchContents } from './watch-tree.js';
import { createWeakTable } from './weak-table.js';

export interface ParsingOptions {
  /** While the document loads, wait until the parser has passed the element's end tag. */
  waitForChildren?: boolean;
  /** Give up once the document is parsed. */
  stopOnDomReady?: boolean;
}

export interface Parser {
  isDone(): boolean;
  hasPassed(element: Element): boolean;
  /** Calls `check` whenever the parser may have finished or, if asked, passed an element. */
  watch(check: () => void, watchesElements: boolean | undefined): Stop;
}

export function parserOf(target: ParentNode): Parser {
  const document = documentOf(target);
  const hadView = !!viewOf(document);
  // The document of a frame that is removed may stay 'loading' for ever.
  const isDone = (): boolean =>
    read(document, 'readyState') !== 'loading' || (hadView && !viewOf(document));

  // A script can append after an element that is still open, so not all that follows one shows it
  // to be closed. Text does, unless we saw a script add it. So does a step out of the element.
  const isSign = createWeakTable<boolean>();
  let isAwaited = false;

  function note(records: MutationRecord[]): void {
    let previous: Node | null | undefined;
    records.forEach(({ target: parent, addedNodes }) => {
      // The parser inserts one node at a time, and never while a script runs.
      if (addedNodes.length > 1 || read(document, 'currentScript')) {
        toArray(addedNodes).forEach((node) => isSign.set(node, false));
        previous = null;
        return;
      }
      while (previous && read(previous, 'parentNode') !== parent)
        previous = read(previous, 'parentNode');
      if (previous && addedNodes.length) isSign.set(previous, true);
      previous = addedNodes[0];
    });
  }

  function hasPassed(element: Element): boolean {
    const script = read(document, 'currentScript') as HTMLScriptElement | null;
    // What follows the target is not our business, and the body follows the head from the start.
    const head = read(document, 'head');
    for (
      let node: Node | null = element;
      node && node !== target && node !== head;
      node = read(node, 'parentNode')
    ) {
      if (isSign.get(node)) return true;
      for (let next: Node | null = node; (next = read(next, 'nextSibling'));)
        if (
          read(next, 'nodeType') === 3
            ? isSign.get(next) !== false
            : script && !script.async && contains(next, script)
        )
          return true;
    }
    isAwaited = true;
    return false;
  }

  return {
    isDone,
    hasPassed: (element) => isDone() || hasPassed(element),
    watch(check, watchesElements) {
      if (isDone()) return () => {};
      function listener(): void {
        if (!isDone()) return;
        stop();
        check();
      }
      // After window.stop() there is no DOMContentLoaded, and in some engines no event at all.
      const stops = [
        bind(document, { type: 'readystatechange', listener }),
        poll(document, listener),
      ];
      if (watchesElements)
        stops.push(
          watchContents(document, (records) => {
            note(records!.filter(({ type }) => type === 'childList'));
            if (isAwaited) check();
          }),
        );
      const stop = (): void => stops.forEach((each) => each());
      return stop;
    },
  };
}
