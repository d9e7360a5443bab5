// Loads one of our files from the loader's folder.

/** IE has no `currentScript`. While the parser waits for the loader, that is the last script of all. */
function findLoader(): HTMLScriptElement {
  const candidates = document.querySelectorAll('script[src*=loader],script[data-base]');
  return (document.currentScript || candidates[candidates.length - 1]) as HTMLScriptElement;
}

function folderOf(loader: HTMLScriptElement): string {
  const base = loader.getAttribute('data-base');
  return base ? base.replace(/\/?$/, '/') : loader.src.replace(/[^/]*([?#].*)?$/, '');
}

/** Throws under Trusted Types. */
export function loadFile(name: string): void {
  const loader = findLoader();
  const { scripts } = document;
  const count = scripts.length;
  const tag = document.createElement('script');
  tag.src = folderOf(loader) + name + '.min.js';
  tag.setAttribute('nonce', loader.nonce || loader.getAttribute('nonce')!);

  // Only a written tag runs before the page's next script. Once parsing is over, writing erases the page.
  if (document.readyState === 'loading' && !loader.async && !loader.defer)
    document.write(tag.outerHTML);
  // The engine ignores the writing of a file that a script has inserted.
  if (scripts.length === count) document.head.appendChild(tag);
}
