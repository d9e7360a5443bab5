// What the HTML report says of one result: a word for its column, and an entry under its test.
import type { Comparison } from '../results/changes.js';
import type { Cell, Result } from '../results/schema.js';
import { cellLabel, engineLabel, isCrash } from '../results/totals.js';
import { groupBy } from '../support/group-by.js';
import type { Rerun } from './failure.js';
import { MARK, markup, nameOfSubject, type Content } from './markup.js';

export interface Verdict {
  word: string;
  needsAction: boolean;
}

export type VerdictOf = (result: Result) => Verdict;

/** The words are those of the table and the lists, which count the same changes. */
export function verdictsIn(comparisons: Comparison[]): VerdictOf {
  const [fixed, broke, notFixed] = (['fixed', 'broke', 'notFixed'] as const).map(
    (kind) => new Set(comparisons.flatMap((each) => each[kind] ?? [])),
  );
  return (result) => {
    const { status, unsteady, unexpected = false } = result;
    if (isCrash(result)) return { word: 'crash', needsAction: true };
    if (broke!.has(result)) return { word: 'broke', needsAction: true };
    if (unsteady) return { word: 'unsteady', needsAction: true };
    if (notFixed!.has(result)) return { word: 'not fixed', needsAction: false };
    const word = fixed!.has(result) ? 'fixed' : status === 'not-applicable' ? 'n/a' : status;
    return { word, needsAction: unexpected };
  };
}

/** A result, with its cell and that cell's place in the results. */
export interface Placed {
  cell: Cell;
  number: number;
  result: Result;
}

/** As in "polyfill in a, b; unpatched in c". */
const describePlaces = (places: Placed[]): string =>
  [...groupBy(places, ({ cell }) => nameOfSubject(cell))]
    .map(([name, own]) => `${name} in ${own.map(({ cell }) => engineLabel(cell)).join(', ')}`)
    .join('; ');

/** Each result that needs action comes first, by itself. Others that say the same are listed together. */
export function whatHappened(all: Placed[], verdictOf: VerdictOf, rerun: Rerun): Content {
  const rankOf = ({ cell, result }: Placed): number =>
    verdictOf(result).needsAction ? 0 : cell.subject.id === 'native' ? 2 : 1;
  const told = all
    .filter(({ result }) => result.message || result.reason || verdictOf(result).needsAction)
    .toSorted((a, b) => rankOf(a) - rankOf(b));
  if (told.length === 0) return markup`<p>It passed wherever it ran.</p>`;
  const groups = groupBy(told, ({ result }) => {
    const { word, needsAction } = verdictOf(result);
    return needsAction ? result : [word, result.message, result.reason].join('\0');
  });

  return markup`<dl>${[...groups.values()].map((places) => {
    const { cell, result } = places[0]!;
    const { test, status, message, reason } = result;
    const { word, needsAction } = verdictOf(result);
    const isPlain = !/^(broke|crash|unsteady)$/.test(word);
    const where = places.length > 1 && ` in ${cellLabel(cell)}`;
    return [
      markup`<dt data-cells="${places.map(({ number }) => number).join(' ')}">${needsAction && markup`${MARK} ${isPlain && 'unexpected '}`}${word} <small>${describePlaces(places)}</small></dt>`,
      message && markup`<dd><samp>${message}</samp></dd>`,
      reason && markup`<dd>Expected not to pass: ${reason}</dd>`,
      (needsAction || status !== 'not-applicable') &&
        markup`<dd>To run it again${where}: <kbd>${rerun(cell, test)}</kbd></dd>`,
    ];
  })}</dl>`;
}
