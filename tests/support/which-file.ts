// The manual's answer to "which file?".
import { readFileSync } from 'node:fs';
import { engineById } from '../../harness/engines/groups.js';
import type { EngineInfo } from '../../harness/results/schema.js';

const MANUAL = readFileSync('docs/polyfill.md', 'utf8');

/** In a list, which is empty if the engine needs none. */
export function filesByManual({ id, version }: EngineInfo) {
  const { likeSafari } = engineById(id);
  const row = likeSafari ? 'Safari' : id.startsWith('firefox') ? 'Firefox' : 'Chrome';
  const [, first, second] = new RegExp(
    `^\\| ${row}[^|]*\\| Below ([\\d.]+) \\|[^|]+\\| From ([\\d.]+) \\|`,
    'm',
  ).exec(MANUAL)!;
  const age = likeSafari ?? parseInt(version);
  return age < +first ? ['once-polyfill'] : age < +second ? ['abort-signal'] : [];
}
