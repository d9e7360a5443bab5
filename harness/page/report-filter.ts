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
const cellsOf = (line: Element): HTMLElement[] =>
  Array.from(line.querySelectorAll<HTMLElement>('[data-label]'));
const shownCellsOf = (row: Element): HTMLElement[] => cellsOf(row).filter(({ hidden }) => !hidden);
const isInText = (row: HTMLElement, word: string): boolean =>
  row.dataset['search']!.toLowerCase().includes(word);

/** A word may be in the test's names, or be what one of its columns says. */
const isOf = (row: HTMLElement, word: string): boolean =>
  isInText(row, word) ||
  shownCellsOf(row).some(({ textContent }) => textContent.replace('!', '') === word);

/** So that "Chromium 53", "chromium-53," and "(chromium-53)" are one name. */
const plainName = (text: string): string => wordsOf(text.replace(/[-,;:()]/g, ' ')).join(' ');

const KINDS = ['engine', 'subject'];
const namesOf = columns.map((column) =>
  KINDS.map((kind) => column.dataset[kind]!.split('\n').map(plainName)),
);

/** For each kind, the columns that have such a name. */
const columnsHaving = (fits: (name: string) => boolean): HTMLElement[][] =>
  KINDS.map((_, kind) => columns.filter((_column, index) => namesOf[index]![kind]!.some(fits)));

/** Takes the longest name off the start of the words. A part of one counts only if no test has that word. */
function takeName(words: string[]): HTMLElement[][] | undefined {
  const isFound = (byKind: HTMLElement[][]): boolean => byKind.some(({ length }) => length > 0);
  for (let length = words.length; length > 0; length--) {
    const wanted = plainName(words.slice(0, length).join(' '));
    let named = columnsHaving((name) => !!wanted && name === wanted);
    if (length === 1 && wanted && !isFound(named) && !rows.some((row) => isInText(row, words[0]!)))
      named = columnsHaving((name) => name.includes(wanted));
    if (isFound(named)) return (words.splice(0, length), named);
  }
  return undefined;
}

/** Shows the columns of the named engines and subjects, and returns the other words. */
function chooseColumns(words: string[]): string[] {
  const [engines, subjects, others] = [[] as HTMLElement[], [] as HTMLElement[], [] as string[]];
  for (const left = words.slice(); left.length > 0;) {
    const named = takeName(left);
    if (!named) others.push(left.shift()!);
    else if (named[0]!.length > 0) engines.push(...named[0]!);
    else subjects.push(...named[1]!);
  }
  columns.forEach((column) => {
    const isOfEngine = engines.length === 0 || engines.includes(column);
    const isOfSubject =
      subjects.length === 0 ? !column.matches('.baseline') : subjects.includes(column);
    column.hidden = !isOfEngine || !isOfSubject;
  });
  const { length } = columns.filter(({ hidden }) => !hidden);
  table.style.setProperty('--columns', String(Math.max(1, length)));
  table.classList.toggle('compact', length > Number(table.dataset['mostWide']));
  table
    .querySelectorAll('summary')
    .forEach((line) =>
      cellsOf(line).forEach((cell, index) => (cell.hidden = columns[index]!.hidden)),
    );
  return others;
}

function recount(row: HTMLElement): void {
  const applying = shownCellsOf(row).filter((cell) => cell.matches('.pass, .fail, .missing'));
  const passes = applying.filter((cell) => cell.matches('.pass'));
  row.querySelector('.tally')!.textContent = `passes in ${passes.length} of ${applying.length}`;
}

let wasFiltered = false;

function applyFilter(): void {
  // This is the one result that has two words.
  const words: string[] = filter.value.toLowerCase().match(/not fixed|\S+/g) ?? [];
  const ofTests = chooseColumns(words);
  rows.forEach((row) => {
    recount(row);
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

const COPIED_MS = 2000;

function addCopyButton(command: HTMLElement): void {
  const button = document.createElement('button');
  button.textContent = 'Copy';
  button.onclick = () => {
    // Unlike `navigator.clipboard`, this works on a page that is served over plain HTTP.
    getSelection()!.selectAllChildren(command);
    // oxlint-disable-next-line typescript/no-deprecated
    button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
    setTimeout(() => (button.textContent = 'Copy'), COPIED_MS);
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
  const cell = parameters.get('cell');
  const column = columns.find(({ dataset }) => dataset['cell'] === cell);
  // An earlier filter must not hide what the link leads to.
  if (parameters.has('filter') || row?.hidden || column?.hidden) {
    filter.value = parameters.get('filter') ?? '';
    differencesOnly.checked = parameters.has('differences');
    failuresOnly.checked = parameters.has('failures');
  }
  if (column?.matches('.baseline')) filter.value = 'unpatched';
  applyFilter();
  table.querySelector('.linked')?.classList.remove('linked');
  row?.querySelector(`[data-cells~="${Number(cell ?? NaN)}"]`)?.classList.add('linked');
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
// The address does not change when a link is followed a second time.
document.addEventListener('click', ({ target }) => {
  if ((target as Element).closest('a')?.href === location.href) followAddress();
});
followAddress();

export {};
