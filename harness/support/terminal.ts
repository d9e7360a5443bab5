/** Text from a browser or a file must not move the cursor, recolour the terminal or reorder a line. */
export const printable = (text: string): string =>
  text.replace(/(?!\n)[\p{Cc}\p{Bidi_Control}]/gu, (char) => {
    const code = char.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code.padStart(4, '0')}` : `\\x${code.padStart(2, '0')}`;
  });

export const oneLine = (text: string): string =>
  text.replace(/\s+/g, (space) => (/[\r\n]/.test(space) ? ' ' : space));

export const print = (text: string): void => console.log(printable(text));

/** Progress goes to standard error, so that standard output is the result alone. */
export const progress = (text: string): void => console.error(printable(text));

export function alignColumns(rows: string[][]): string {
  const cells = rows.map((row) => row.map((cell) => printable(oneLine(cell))));
  // A short row's last cell is a note, which may run across the remaining columns.
  const isNote = (row: string[], column: number): boolean => column === row.length - 1;
  const widths: number[] = [];
  for (const row of cells)
    row.forEach(
      (cell, column) =>
        (widths[column] = Math.max(widths[column] ?? 0, isNote(row, column) ? 0 : cell.length)),
    );
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export const WIDTH = 100;

/** Breaks a line at its spaces. The lines that follow the first are indented further. */
export function wrapped(text: string, indent = 0): string {
  const lines = [' '.repeat(indent)];
  for (const word of printable(text).split(' ')) {
    const line = lines.pop()!;
    if (!line.trim()) lines.push(line + word);
    else if (line.length + word.length < WIDTH) lines.push(`${line} ${word}`);
    else lines.push(line, ' '.repeat(indent + 2) + word);
  }
  return lines.join('\n');
}
