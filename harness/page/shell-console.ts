// A shell's console may have only `log`, or be absent. Libraries test for a method before they
// complain through it, so a partial console would hide what a phone shows.
const PRINTING = 'debug dir dirxml error group groupCollapsed info log table trace warn';
const SILENT = 'clear count countReset groupEnd time timeEnd timeLog';

type Method = (...args: unknown[]) => void;

export function supplyConsole(
  global: Record<string, unknown>,
  write: (line: string) => void,
): void {
  const console = (global['console'] ??= {}) as Record<string, Method>;
  const printAll: Method = (...args) => write(args.map(String).join(' '));
  PRINTING.split(' ').forEach((name) => (console[name] ??= printAll));
  SILENT.split(' ').forEach((name) => (console[name] ??= () => {}));
  console['assert'] ??= (holds, ...args) =>
    holds || console['error']!('Assertion failed:', ...args);
}
