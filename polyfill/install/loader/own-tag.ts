// Which tag is the loader's, and whether the parser is waiting for it.

const isMarked = (tag: HTMLScriptElement, name: RegExp): boolean =>
  !!tag.getAttribute('data-base') || name.test(tag.src.split('?')[0]!);

/** Gives nothing for a module, a worker, or text that another script has evaluated or bundled. */
export function findOwnTag(): HTMLScriptElement | undefined {
  if (!self.document) return undefined;
  const current = document.currentScript as HTMLScriptElement | null | undefined;
  if (current !== undefined)
    return current && isMarked(current, /loader[^/]*$/) ? current : undefined;
  // Without `currentScript`, as in IE, the name has to begin with the word.
  const { scripts } = document;
  for (let index = scripts.length; index--;)
    if (isMarked(scripts[index]!, /\/loader[^/]*$/)) return scripts[index];
  return undefined;
}

/**
 * To write at any other time erases the page. An engine ignores that from a file which is the current
 * script, but not from text. So text has to stand where the parser is, with no script as its caller.
 */
export function isParserWaiting(tag: HTMLScriptElement, hasCaller: boolean): boolean {
  if (document.readyState !== 'loading' || tag.async || tag.defer) return false;
  if (tag.src && document.currentScript) return true;
  return !hasCaller && !tag.nextSibling && tag.parentNode === (document.body || document.head);
}
