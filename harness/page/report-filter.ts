// The HTML report's only script. The report can be read without it.
const filter = document.querySelector<HTMLInputElement>('#filter')!;
const differencesOnly = document.querySelector<HTMLInputElement>('#differences')!;
const failuresOnly = document.querySelector<HTMLInputElement>('#failures')!;
const count = document.querySelector('#count')!;
const link = document.querySelector<HTMLAnchorElement>('#filter-link')!;
const rows = Array.from(document.querySelectorAll<HTMLDetailsElement>('.test'));
const groups = Array.from(document.querySelectorAll<HTMLDetailsElement>('.group'));

const table = document.querySelector<HTMLElement>('#tests')!;
const header = table.querySelector('header')!;
const columns = Array.from(header.querySelectorAll<HTMLElement>('[data-engine]'));

const wordsOf = (text = ''): string[] => text.toLowerCase().split(/\s+/).filter(Boolean);
const isOf = (row: HTMLElement, word: string): boolean =>
  row.dataset['search']!.toLowerCase().includes(word);

/** A word names a column by a whole name, or by a part of one if no test has that word. */
function columnsNamed(word: string, kind: string): HTMLElement[] {
  const having = (fits: (name: string) => boolean): HTMLElement[] =>
    columns.filter((column) => wordsOf(column.dataset[kind]).some(fits));
  const exact = having((name) => name === word);
  return exact.length > 0 || rows.some((row) => isOf(row, word))
    ? exact
    : having((name) => name.includes(word));
}

/** Shows the columns of the named engines and subjects, and returns the other words. */
function chooseColumns(words: string[]): string[] {
  let shown = columns;
  let others = words;
  ['engine', 'subject'].forEach((kind) => {
    const named = others.flatMap((word) => columnsNamed(word, kind));
    if (named.length > 0) shown = shown.filter((column) => named.includes(column));
    others = others.filter((word) => columnsNamed(word, kind).length === 0);
  });
  table.style.setProperty('--columns', String(Math.max(1, shown.length)));
  columns.forEach((column) => (column.hidden = !shown.includes(column)));
  table
    .querySelectorAll('summary')
    .forEach((line) =>
      line
        .querySelectorAll<HTMLElement>('[data-label]')
        .forEach((cell, index) => (cell.hidden = columns[index]!.hidden)),
    );
  return others;
}

let wasFiltered = false;

function applyFilter(): void {
  const words = wordsOf(filter.value);
  const ofTests = chooseColumns(words);
  rows.forEach((row) => {
    const shows = (kinds: string): boolean =>
      Array.from(row.querySelectorAll<HTMLElement>(kinds)).some(({ hidden }) => !hidden);
    const differs =
      ofTests.length < words.length ? shows('.changed') : row.dataset['differs'] === 'true';
    row.hidden =
      !ofTests.every((word) => isOf(row, word)) ||
      (differencesOnly.checked && !differs) ||
      (failuresOnly.checked && !shows('.fail, .missing, .action'));
  });
  const isFiltered = words.length > 0 || differencesOnly.checked || failuresOnly.checked;
  groups.forEach((group) => {
    group.hidden = !group.querySelector('.test:not([hidden])');
    if (isFiltered || wasFiltered) group.open = isFiltered;
  });
  wasFiltered = isFiltered;
  count.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} tests`;
  link.href = `#filter=${encodeURIComponent(filter.value)}${differencesOnly.checked ? '&differences' : ''}${failuresOnly.checked ? '&failures' : ''}`;
}

/** Opens one list of findings, and closes those beside it. */
function showOnly(list: Element): void {
  document.querySelectorAll<HTMLDetailsElement>('#findings details').forEach((each) => {
    each.open = each.contains(list) || list.contains(each);
  });
  list.querySelector('summary')!.focus();
}

function addCopyButton(command: HTMLElement): void {
  const button = document.createElement('button');
  button.textContent = 'Copy';
  button.onclick = () => {
    // Unlike `navigator.clipboard`, this works on a page that is served over plain HTTP.
    getSelection()!.selectAllChildren(command);
    // oxlint-disable-next-line typescript/no-deprecated
    button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
  };
  command.after(' ', button);
}

/** Whatever gets the focus is scrolled clear of the header. */
function allowForHeader(): void {
  document.documentElement.style.scrollPaddingTop = `${Math.max(header.offsetHeight, 32) + 8}px`;
}

function followAddress(): void {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const row = rows.find(({ id }) => id === `test=${parameters.get('test')}`);
  if (parameters.has('filter') || row?.hidden) {
    filter.value = parameters.get('filter') ?? '';
    differencesOnly.checked = parameters.has('differences');
    failuresOnly.checked = parameters.has('failures');
  }
  applyFilter();
  if (row) row.open = row.closest<HTMLDetailsElement>('.group')!.open = true;
  const list = document.getElementById(location.hash.slice(1))?.closest('#findings details');
  if (list) showOnly(list);
  (list ?? row ?? (parameters.has('filter') ? filter : undefined))?.scrollIntoView();
}

filter.oninput =
  differencesOnly.onchange =
  failuresOnly.onchange =
    () => {
      applyFilter();
      history.replaceState(null, '', link.href);
    };
table.querySelectorAll('kbd').forEach(addCopyButton);
new ResizeObserver(allowForHeader).observe(header);
allowForHeader();
document.addEventListener('focusin', ({ target }) => {
  if ((target as Element).matches(':focus-visible'))
    (target as Element).scrollIntoView({ block: 'nearest' });
});
window.onhashchange = followAddress;
followAddress();

export {};
