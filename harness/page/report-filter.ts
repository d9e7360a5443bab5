// The HTML report's only script. The report can be read without it.
const filter = document.querySelector<HTMLInputElement>('#filter')!;
const differencesOnly = document.querySelector<HTMLInputElement>('#differences')!;
const failuresOnly = document.querySelector<HTMLInputElement>('#failures')!;
const count = document.querySelector('#count')!;
const link = document.querySelector<HTMLAnchorElement>('#filter-link')!;
const rows = Array.from(document.querySelectorAll<HTMLDetailsElement>('.test'));
const groups = Array.from(document.querySelectorAll<HTMLDetailsElement>('.group'));

let wasFiltered = false;

function applyFilter(): void {
  const text = filter.value.trim().toLowerCase();
  rows.forEach((row) => {
    const matches = row.dataset['search']!.toLowerCase().includes(text);
    row.hidden =
      !matches ||
      (differencesOnly.checked && row.dataset['differs'] !== 'true') ||
      (failuresOnly.checked && row.dataset['fails'] !== 'true');
  });
  const isFiltered = !!text || differencesOnly.checked || failuresOnly.checked;
  groups.forEach((group) => {
    group.hidden = !group.querySelector('.test:not([hidden])');
    if (isFiltered || wasFiltered) group.open = isFiltered;
  });
  wasFiltered = isFiltered;
  count.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} tests`;
  link.href = `#filter=${encodeURIComponent(filter.value)}${differencesOnly.checked ? '&differences' : ''}${failuresOnly.checked ? '&failures' : ''}`;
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
  (row ?? (parameters.has('filter') ? filter : undefined))?.scrollIntoView();
}

filter.oninput =
  differencesOnly.onchange =
  failuresOnly.onchange =
    () => {
      applyFilter();
      history.replaceState(null, '', link.href);
    };
window.onhashchange = followAddress;
followAddress();

export {};
