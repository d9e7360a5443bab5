// What a selector depends on. Where we are not sure, we take it to depend on more.

export interface Reach {
  /** Whether it may read this attribute, class or id, which is given in upper case. */
  mentions(this: void, name: string): boolean;
  usesSiblings: boolean;
  /** Any change can bring a match anywhere, as with `:has()`, `:scope`, `:empty` or `:checked`. */
  usesAnything: boolean;
}

const ESCAPE_OR_STRING = /\\[^]|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/g;
const KNOWN_PSEUDO_CLASS =
  /:(not|is|where|root|(first|last|only|nth|nth-last)-(child|of-type))\b/gi;

/** A selector that matches at least as much, and that many others have in common. */
export const withoutValues = (selector: string): string =>
  /[(|\\]/.test(selector)
    ? selector
    : selector.replace(ESCAPE_OR_STRING, '').replace(/[~^$*]?=[^\]]*/g, '');

export function reachOf(selector: string): Reach {
  const syntax = selector.replace(ESCAPE_OR_STRING, '_').replace(/\[[^\]"']*\]/g, '_');
  const names = selector.replace(/\\([^])/g, '$1').toUpperCase();
  const hasCodePoints = /\\[\da-f]/i.test(selector);
  return {
    mentions: (name) => hasCodePoints || names.indexOf(name) >= 0,
    usesSiblings: /[+~]|-(child|of-type)(?![\w-])/i.test(syntax),
    // The end of a selector also closes whatever is left open.
    usesAnything:
      /[:&/["'\\]/.test(syntax.replace(KNOWN_PSEUDO_CLASS, '')) ||
      syntax.split('(').length !== syntax.split(')').length,
  };
}
