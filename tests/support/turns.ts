// What is too much for every run takes turns, by the commit.
import { execFileSync } from 'node:child_process';

function commitCount() {
  try {
    return execFileSync('git', ['rev-list', '--count', 'HEAD'], {
      encoding: 'utf8',
      stdio: 'pipe',
    });
  } catch {
    return '0';
  }
}

/** ONCE_TURN repeats an earlier run. */
export const TURN = Number((process.env.ONCE_TURN ??= commitCount().trim()));

/** Every item is taken once in as many commits as the list is long. `offset` spreads several lists. */
export const inTurn = <Item>(items: Item[], offset: number) =>
  items[(TURN + offset) % items.length];
