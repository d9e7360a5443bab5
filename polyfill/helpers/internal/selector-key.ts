// Lets a waiter sleep through mutations that cannot make its selector match.

/** A word that some element must have in an attribute before a selector can match anything. */
export interface SelectorKey {
  attribute: string;
  word: string;
  /** The simple selector that it was taken from. */
  source: string;
}

/** Lower case throughout, because quirks mode and some attributes ignore case. */
export const wordsOf = (value: string): string[] => value.toLowerCase().split(/[\t\n\f\r ]+/);

const TOKEN = /\[(?:"[^"]*"|'[^']*'|[^\]"'])*\]|[.#][\w\u0080-\uffff-]+|[^]/g;
const ATTRIBUTE_VALUE = /^\[([\w-]+)~?=(?:"([^"]+)"|'([^']+)'|([\w-]+))\]$/;

/**
 * Takes the last class, id or attribute value outside any parentheses: each of those must be met
 * by some element in the tree, whatever the combinators. Gives nothing where it cannot be sure.
 */
export function keyOf(selector: string): SelectorKey | undefined {
  if (/\\|\/\*/.test(selector)) return undefined;
  let key: SelectorKey | undefined;
  let depth = 0;

  const tokens = selector.match(TOKEN)!;
  for (let index = 0; index < tokens.length; index++) {
    const source = tokens[index]!;
    if (/^["'[]$/.test(source) || (source === ',' && !depth)) return undefined;
    if (source === '(') depth++;
    if (source === ')') depth--;
    if (depth || source.length === 1) continue;

    const parts = ATTRIBUTE_VALUE.exec(source);
    if (parts) {
      const word = wordsOf(parts[2] || parts[3] || parts[4]!)[0]!;
      key = { attribute: parts[1]!, word, source };
    } else if (source[0] !== '[') {
      const word = source.slice(1).toLowerCase();
      key = { attribute: source[0] === '.' ? 'class' : 'id', word, source };
    }
  }
  return key;
}
