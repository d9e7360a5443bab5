// Times one operation at its usual size and at ten times that. Without a name, it lists a group's.
import { pageGlobal } from '../../page/global.js';
import { FETCHES, FUNCTION_ONCE, LISTENERS, PARENTS, SIGNALS } from './growth/classes.js';
import { HELPERS } from './growth/helpers.js';
import type { Turn } from './growth/operation.js';
import { usedBytes } from './heap.js';
import { now } from './timing.js';

const GROUPS = { LISTENERS, PARENTS, SIGNALS, FETCHES, FUNCTION_ONCE, HELPERS };

export interface GrowthInput {
  group: keyof typeof GROUPS;
  name?: string;
}

/** The times are microseconds for each item, one for each round. */
export interface Growth {
  size: number;
  usual: number[];
  tenfold: number[];
  bytes: number | null;
}

const ROUNDS = 5;
const LEAST_MS = 30;
/** A rival that is slower than this gets fewer rounds, and its bytes are not counted. */
const PATIENCE_MS = 10_000;
const TURNS_FOR_BYTES = 3;

/** Each turn is awaited, so that what we put off until the script has ended is timed too. */
async function timeTurns({ items, run }: Turn): Promise<number> {
  await new Promise((resolve) => setTimeout(resolve, 0));
  const start = now();
  let turns = 0;
  do await run();
  while (++turns && now() - start < LEAST_MS);
  return (1000 * (now() - start)) / (turns * items);
}

async function measure({ group, name }: GrowthInput): Promise<Growth | string[]> {
  if (!name) return Object.keys(GROUPS[group]);
  const { size, prepare } = GROUPS[group][name]!;
  const [small, large] = [prepare(size), prepare(10 * size)];
  const growth: Growth = { size, usual: [], tenfold: [], bytes: null };
  await timeTurns(small);
  const end = now() + PATIENCE_MS;
  for (let round = 0; round < ROUNDS; round++) {
    if (now() > end) return growth;
    growth.usual.push(await timeTurns(small));
    growth.tenfold.push(await timeTurns(large));
  }
  const before = await usedBytes();
  for (let turn = 0; turn < TURNS_FOR_BYTES; turn++) await large.run();
  growth.bytes = ((await usedBytes()) - before) / (TURNS_FOR_BYTES * large.items);
  return growth;
}

const { input, finish, fail } = pageGlobal.jobHarness;
measure(input as GrowthInput).then(finish, (error: unknown) => fail('page-error', String(error)));
