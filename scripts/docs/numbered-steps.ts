// The standards' numbered steps, each with the function that does it. Comments in the code say which.
import { functionsAt, type Steps } from './algorithms.js';

export interface Algorithm {
  title: string;
  /** Without one, that of its first tested step. */
  url?: string;
  /** As `file#function`, in the order of their steps. */
  functions: string[];
  /** Every step's number in the pinned commit of the standard, with spaces between. */
  numbers: string;
  /** The suite's name for the steps that begin at a number. */
  tests: Record<string, string>;
}

interface StepComment {
  first: string;
  last: string;
}

/** As in `// 2.1 to 2.4. Words`. */
const STEP_COMMENT = /\/\/ (\d[\d.]*?)(?: to (\d[\d.]*?))?\. /g;

function commentsIn(reference: string): StepComment[] {
  return functionsAt(reference).flatMap((body) =>
    [...body.matchAll(STEP_COMMENT)].map(([, first, last]) => ({
      first: first!,
      last: last ?? first!,
    })),
  );
}

/** Throws unless the comments cover every number, in order. A range covers the steps within its last. */
function checkCoverage({ title, numbers }: Algorithm, comments: StepComment[]): void {
  const left = numbers.split(' ');
  for (const { first, last } of comments) {
    if (first !== left[0])
      throw new Error(
        `${title}: step ${left[0] ?? first} is missing from the code, or out of order`,
      );
    const isWithin = (number: string): boolean =>
      number === last || (first !== last && number.startsWith(`${last}.`));
    const end = left.findLastIndex(isWithin);
    if (end < 0) throw new Error(`${title}: the standard has no step ${last}`);
    left.splice(0, end + 1);
  }
  if (left.length > 0) throw new Error(`${title}: step ${left[0]} is missing from the code`);
}

function linkToFunction(reference: string): string {
  const [file, name] = reference.split('#');
  return `[\`${name}\`](../polyfill/${file})`;
}

export function algorithmsList(algorithms: Algorithm[], steps: Steps): string {
  const lines = algorithms.map((algorithm) => {
    const { title, functions, tests } = algorithm;
    const comments = functions.flatMap(commentsIn);
    checkCoverage(algorithm, comments);
    const stray = Object.entries(tests).find(
      ([number, id]) => !steps[id] || !comments.some(({ first }) => first === number),
    );
    if (stray)
      throw new Error(`${title}: ${stray[1]} is no step of the suite's that begins at ${stray[0]}`);

    const url = algorithm.url ?? steps[Object.values(tests)[0]!]!.url;
    return `- [${title}](${url}): ${functions.map(linkToFunction).join(', ')}`;
  });
  return lines.join('\n');
}
