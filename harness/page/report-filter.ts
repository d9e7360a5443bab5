// The HTML report's only script. The report can be read without it.
const filter = document.querySelector<HTMLInputElement>('#filter')!;
const differencesOnly = document.querySelector<HTMLInputElement>('#differences')!;
const count = document.querySelector('#count')!;
const rows = Array.from(document.querySelectorAll<HTMLElement>('#tests tbody tr'));

function update(): void {
  const text = filter.value.trim().toLowerCase();
  rows.forEach((row) => {
    const matches = row.dataset['search']!.toLowerCase().includes(text);
    row.hidden = !matches || (differencesOnly.checked && row.dataset['differs'] !== 'true');
  });
  count.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} tests`;
}

filter.oninput = differencesOnly.onchange = update;
update();

export {};
