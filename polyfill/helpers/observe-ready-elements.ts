/// <reference lib="es2018.asynciterable" preserve="true" />
import {
  createList,
  drain,
  isEmpty,
  link,
  unlink,
  type Link,
  type List,
} from '../platform/linked-list.js';
import { doNothing } from '../platform/values.js';
import type { ElementReadyOptions, Options, OptionsFor } from './element-ready.js';
import { offerEachMatch } from './internal/each-match.js';
import { ask } from './internal/predicates.js';
import { parserOf } from './internal/parsing.js';
import { targetOf, toSelector, validateQuery, type Selectors } from './internal/query.js';
import type { ElementOf, WithTags } from './internal/selector-types.js';
import { startWait } from './internal/waiting.js';
import { createWeakTable, type WeakTable } from './internal/weak-table.js';

/** The loops over one iterable. A loop leaves out the elements that were given before it began. */
interface Loops {
  begun: number;
  begunWhenGiven: WeakTable<number>;
}

interface Ready<Found> extends Link {
  element: Found;
}

function iterateMatches<Found extends Element>(
  selector: string,
  options: ElementReadyOptions<Found>,
  loops: Loops,
): AsyncIterator<Found> {
  const loop = ++loops.begun;
  const { predicate, waitForChildren, stopOnDomReady } = options;
  const parser = parserOf(targetOf(options));
  const ready: List<Ready<Found>> = createList();
  let failure: { error: unknown } | undefined;
  let sleepers: (() => void)[] = [];

  function wake(): void {
    sleepers.forEach((each) => each());
    sleepers = [];
  }
  // The signal holds `wake`, so that an abort ends the loop even if its target has been dropped.
  const wait = startWait(options, wake);
  wait.onStop(wake);

  // Before our own observer, so that the parser's signs are known when a match comes.
  if (waitForChildren || stopOnDomReady) wait.onStop(parser.watch(check, waitForChildren));

  const offerAll = offerEachMatch(wait, selector, options, (element) => {
    if (loops.begunWhenGiven.get(element)! < loop) return true;
    try {
      if (
        (predicate && !ask(predicate, element)) ||
        (waitForChildren && !parser.hasPassed(element))
      )
        return false;
      link(ready, { element });
      wake();
    } catch (error) {
      failure = { error };
      wait.stop();
    }
    return true;
  });
  function check(): void {
    offerAll(stopOnDomReady && parser.isDone() ? wait.stop : undefined);
  }
  check();

  function next(): Promise<IteratorResult<Found>> {
    if (options.signal && options.signal.aborted) drain(ready, doNothing);
    if (!isEmpty(ready)) {
      const first = ready.next as Ready<Found>;
      const value = first.element;
      unlink(first);
      loops.begunWhenGiven.set(value, loops.begun);
      return Promise.resolve({ done: false, value });
    }
    if (wait.isActive()) return new Promise<void>((resolve) => sleepers.push(resolve)).then(next);
    const thrown = failure;
    failure = undefined;
    return thrown
      ? Promise.reject(thrown.error)
      : Promise.resolve({ done: true, value: undefined });
  }
  return {
    next,
    return() {
      drain(ready, doNothing);
      failure = undefined;
      wait.stop();
      return next();
    },
  };
}

/** Each element that matches, now or later, for `for await`. An abort ends the loop. */
export function observeReadyElements<Selector extends string>(
  selector: WithTags<Selector>,
  options?: OptionsFor<ElementOf<Selector>>,
): AsyncIterable<ElementOf<Selector>>;
export function observeReadyElements<
  Selector extends string,
  Found extends Element = ElementOf<Selector>,
>(selector: Selectors<Selector>, options?: OptionsFor<Found>): AsyncIterable<Found>;
export function observeReadyElements<Found extends Element = HTMLElement>(
  selector: Selectors,
  options?: ElementReadyOptions<Found>,
): AsyncIterable<Found>;
export function observeReadyElements<Found extends Element = HTMLElement>(
  selector: Selectors,
  options?: Options,
): AsyncIterable<Found>;
export function observeReadyElements<Found extends Element>(
  selectors: Selectors,
  options: Options<Element> = {},
): AsyncIterable<Found> {
  const selector = toSelector(selectors);
  validateQuery('observeReadyElements', selector, options);
  // Babel and SWC look under this name where the engine has no such symbol.
  const key = (typeof Symbol === 'function' && Symbol.asyncIterator) || '@@asyncIterator';
  const iterable: Record<PropertyKey, unknown> = {};
  const loops: Loops = { begun: 0, begunWhenGiven: createWeakTable() };
  iterable[key] = () => iterateMatches(selector, options, loops);
  return iterable as unknown as AsyncIterable<Found>;
}
