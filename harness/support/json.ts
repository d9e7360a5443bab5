import { visit } from 'jsonc-parser/lib/esm/main.js';
import { UsageError } from './errors.js';

/** Our own files are 6 levels deep, and have about a thousand values for each cell. */
const MOST_LEVELS = 32;
const MOST_VALUES = 5_000_000;

/** Checks the text before it builds anything. Node's own message would quote it, and it may hold an access key. */
export function parseJson(text: string, source: string): unknown {
  const refuse = (problem: string): never => {
    throw new UsageError(`${source}: ${problem}`);
  };
  let [levels, values] = [0, 0];
  function count(): void {
    if (++values > MOST_VALUES)
      refuse(`too large: the limit is ${MOST_VALUES.toLocaleString('en')} values`);
  }
  function enter(): void {
    if (++levels > MOST_LEVELS) refuse(`nested too deeply: the limit is ${MOST_LEVELS} levels`);
    count();
  }
  const leave = (): unknown => levels--;
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue: count,
      onError: (_code, _offset, _length, line, column) =>
        refuse(`not valid JSON: the fault is at line ${line + 1}, column ${column + 1}`),
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}
