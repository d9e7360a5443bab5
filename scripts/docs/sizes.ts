// What our files and imports weigh.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { markdownTable } from '../../harness/reports/markdown.js';
import { bundle } from '../../harness/support/bundle.js';
import { SCRIPTS } from '../entries.js';

export const gzipped = (code: string | Buffer): number => gzipSync(code, { level: 9 }).length;

export const sizesTable = (): string =>
  markdownTable([
    ['file', 'bytes gzipped', 'limit'],
    ...SCRIPTS.map(({ script, limit = '', missedUpTo }) => [
      `\`${script}.min.js\``,
      String(gzipped(readFileSync(`dist/${script}.min.js`))),
      missedUpTo ? `${limit}, missed` : String(limit),
    ]),
  ]);

/** Each helper, with the package that it replaces and the name that this exports it by. */
const REPLACED: [helper: string, from?: string, exported?: string][] = [
  ['once', 'once'],
  ['once', 'onetime'],
  ['onceAsync', 'limit-once', 'onceAsync'],
  ['bind', 'bind-event-listener', 'bind'],
  ['onceElements', './node_modules/@drupal/once/src/once.js'],
  ['elementReady', 'element-ready'],
  ['observeReadyElements', 'element-ready', 'observeReadyElements'],
  ['observeElements', 'selector-observer', 'observe'],
  ['onceAppended'],
  ['onceRemoved'],
];

export const minified = (contents: string): string =>
  bundle({
    stdin: { contents, resolveDir: '.' },
    nodePaths: ['tests/third-party/node_modules'],
    minify: true,
    format: 'esm',
    logLevel: 'error',
  }).code;

/** Of one export, bundled alone. */
export const sizeOf = (name: string, from: string): number =>
  gzipped(minified(`export { ${name} } from '${from}';`));

export const importSizesTable = (): string =>
  markdownTable([
    ['helper', 'bytes', 'replaces', 'bytes'],
    ...REPLACED.map(([helper, from, exported = 'default']) => [
      `\`${helper}\``,
      String(sizeOf(helper, 'once-polyfill/helpers')),
      from?.replace(/^\.\/node_modules\/|\/src.*/g, '') ?? '',
      from ? String(sizeOf(exported, from)) : '',
    ]),
  ]);
