// npm run neighbours -- [engine ...]: the whole matrix. It exits 1 if anything is broken.
import { parseArgs } from 'node:util';
import { engineById } from '../../harness/engines/groups.js';
import { markdownTable } from '../../harness/reports/markdown.js';
import { runnerFor, type Runner } from '../../harness/sessions/runner.js';
import { LEGACY } from '../support/engines.js';
import { breakageInCurrent, IN_MATRIX, judgePair, PAIRS, type Verdict } from './matrix.js';

const { positionals } = parseArgs({
  allowPositionals: true,
});
const engines = positionals.length > 0 ? positionals : LEGACY;
const cells = new Map<string, string>();

const summary = ({ works, broke, asInCurrent }: Verdict) =>
  !works
    ? 'fails'
    : broke.length
      ? `broke ${broke.length}`
      : asInCurrent.length
        ? `ok (${asInCurrent.length})`
        : 'ok';

const controls = new Map<string, Promise<Runner>>();
const inCurrent = breakageInCurrent((id) => {
  if (!controls.has(id)) controls.set(id, runnerFor(engineById(id)));
  return controls.get(id)!;
});

async function runEngine(id: string) {
  const runner = await runnerFor(engineById(id));
  for (const { name } of PAIRS.filter(({ engine }) => engine === id)) {
    const verdicts = await judgePair(runner, name, inCurrent).catch((error) => String(error));
    const words = typeof verdicts === 'string' ? ['error'] : [...new Set(verdicts.map(summary))];
    const cell = words.join(' / ');
    cells.set(`${id} ${name}`, cell);
    console.error(`${id}, ${name}: ${cell === 'ok' ? cell : JSON.stringify(verdicts)}`);
    if (!words.every((word) => word.startsWith('ok'))) process.exitCode = 1;
  }
  await runner.close();
}

async function main() {
  const queue = engines.values();
  await Promise.all(
    [1, 2].map(async () => {
      for (const id of queue) await runEngine(id);
    }),
  );
  for (const control of controls.values()) await (await control).close();
  const table = markdownTable([
    ['neighbour', ...engines.map((id) => id.replace('chromium-', ''))],
    ...IN_MATRIX.map((name) => [name, ...engines.map((id) => cells.get(`${id} ${name}`) ?? '-')]),
  ]);
  console.log(table);
}

main().catch((error) => {
  console.error(String(error));
  process.exit(2);
});
