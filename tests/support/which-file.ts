// The manual's answer to "which file?".
import { readFileSync } from 'node:fs';
import type { EngineInfo } from '../../harness/results/schema.js';

const MANUAL = readFileSync('docs/polyfill.md', 'utf8');

/** The Safari of about each WebKit's age. */
const SAFARI = { phantomjs: 8, qtwebkit: 10, 'webkit-610': 14, wpe: 16, webkit: 26 };

/** In a list, which is empty if the engine needs none. */
export function filesByManual({ id, version }: EngineInfo) {
  const row = id in SAFARI ? 'Safari' : id.startsWith('firefox') ? 'Firefox' : 'Chrome';
  const [, first, second] = new RegExp(
    `^\\| ${row}[^|]*\\| Below ([\\d.]+) \\|[^|]+\\| From ([\\d.]+) \\|`,
    'm',
  ).exec(MANUAL)!;
  const age = SAFARI[id] ?? parseInt(version);
  return age < +first ? ['once-polyfill'] : age < +second ? ['abort-signal'] : [];
}
