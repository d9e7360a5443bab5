// Loads one of our files from the loader's folder.
import { succeeds } from '../../platform/values.js';
import type { Need } from '../needs.js';
import { HASHES } from './hashes.js';
import { findOwnTag, isParserWaiting } from './own-tag.js';

const say = (message: string): void => console.error('once-polyfill: ' + message);

/** Throws under Trusted Types. */
function tagFor(name: string, loader: HTMLScriptElement): HTMLScriptElement {
  const [, folder, query] = /^([^?#]*\/|)[^?#]*([^#]*)/.exec(loader.src)!;
  const base = loader.getAttribute('data-base');
  const tag = document.createElement('script');
  const set = (attribute: string, value: string | null): unknown =>
    value === null || tag.setAttribute(attribute, value);
  set('src', (base ? base.replace(/\/?$/, '/') : folder) + name + '.min.js' + query);
  set('nonce', loader.nonce || loader.getAttribute('nonce'));
  set('crossorigin', loader.getAttribute('crossorigin'));
  set('integrity', loader.getAttribute('integrity') && HASHES[name]!);
  return tag;
}

function append(tag: HTMLScriptElement): void {
  tag.onerror = () =>
    say(tag.src + ' is missing, changed or refused. Copy it from dist, and allow it.');
  document.head.appendChild(tag);
}

/** Only a written tag runs before the page's next script. Where that fails, the tag is appended. */
function write(tag: HTMLScriptElement, parent: ParentNode): void {
  const before = parent.lastChild;
  // XHTML throws, and an engine ignores the writing of a file that a script has inserted.
  succeeds(() => document.write(tag.outerHTML));
  const written = parent.lastChild as HTMLScriptElement;
  if (written === before) return append(tag);
  // 'strict-dynamic' refuses a written tag, and in Chromium 53 no event says so.
  let hasLoaded = false;
  const retry = (): unknown => hasLoaded || tag.parentNode || append(tag);
  written.onload = () => (hasLoaded = true);
  written.onerror = retry;
  document.addEventListener('DOMContentLoaded', retry);
}

/** A browser that needs no file reports the same mistakes, so that the site's developer sees them. */
export function loadFile(name: Need, hasCaller: boolean): void {
  const loader = findOwnTag();
  if (!loader)
    return say(
      'the loader cannot find its folder. Give it a plain tag with src or data-base, or load once-polyfill.min.js.',
    );
  let tag!: HTMLScriptElement;
  if (!succeeds(() => (tag = tagFor(name || 'once-polyfill', loader))))
    return say('the loader cannot use Trusted Types, so load once-polyfill.min.js.');
  if (!name) return;
  if (isParserWaiting(loader, hasCaller)) write(tag, loader.parentNode!);
  else append(tag);
}
