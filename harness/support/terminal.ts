import { getBorderCharacters, table } from 'table';
import wrapAnsi from 'wrap-ansi';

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

/** The first row is the longest. */
export function alignColumns(rows: string[][]): string {
  const cells = rows.map((row) => rows[0]!.map((_, index) => printable(oneLine(row[index] ?? ''))));
  return table(cells, {
    border: getBorderCharacters('void'),
    columnDefault: { paddingLeft: 0, paddingRight: 2 },
    drawHorizontalLine: () => false,
  })
    .split('\n', rows.length)
    .map((line) => line.trimEnd())
    .join('\n');
}

export const WIDTH = 100;

/** The lines that follow the first are indented further. */
export const wrapped = (text: string, indent = 0): string =>
  ' '.repeat(indent) +
  wrapAnsi(printable(text), WIDTH - indent - 2).replaceAll('\n', '\n'.padEnd(indent + 3));
