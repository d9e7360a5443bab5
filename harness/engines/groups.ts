// What `--engine` takes: ids and groups, in lists with commas, in any letter case; and modules.
import { existsSync } from 'node:fs';
import { UsageError } from '../support/errors.js';
import type { Engine } from './engine.js';
import { engineOfModule } from './runtimes.js';
import { canRun } from './sources.js';
import { BROWSERS, ENGINES } from './table.js';

const GROUPS = new Map([
  ['all', BROWSERS],
  ['legacy', BROWSERS.filter(({ kind }) => kind === 'legacy')],
  ['current', BROWSERS.filter(({ kind }) => kind === 'current')],
]);

const isModule = (word: string): boolean => /[\\/]|\.[cm]?js$/i.test(word);

export const GROUP_NAMES = [...GROUPS.keys()];

export interface EngineChoice {
  engines: Engine[];
  /** Those that were asked for by their own id, and so must run. */
  named: Set<string>;
}

export function engineById(id: string): Engine {
  const engine = ENGINES.find((each) => each.id === id.toLowerCase());
  if (engine) return engine;
  const choices = [...GROUP_NAMES, ...ENGINES.map((each) => each.id)];
  throw new UsageError(
    `unknown engine "${id}"; choose from ${choices.join(', ')}, or give a module's path`,
  );
}

export function chooseEngines(lists: string[] | undefined): EngineChoice {
  const named = new Set<string>();
  if (!lists) return { engines: BROWSERS.filter(({ isDefault }) => isDefault), named };

  const engines = [...new Set(lists)]
    .flatMap((list) => (isModule(list) && existsSync(list) ? [list] : list.split(',')))
    .flatMap((word) => {
      const group = GROUPS.get(word.trim().toLowerCase());
      if (group) return group;
      const engine = isModule(word) ? engineOfModule(word) : engineById(word.trim());
      // Namesakes are known by their whole arguments.
      if (isModule(word) && named.has(engine.id)) engine.id = word;
      named.add(engine.id);
      return [engine];
    });
  return { engines: [...new Map(engines.map((each) => [each.id, each])).values()], named };
}

/** They run wherever this command does. */
export const SELF_CONTAINED = ['node', 'jsdom', 'happy-dom'].map(engineById);

/** Those to run in place of `browsers`. There are none unless every one of those lacks something. */
export async function fallbacksFor(browsers: Engine[]): Promise<Engine[]> {
  for (const browser of browsers) if (await canRun(browser)) return [];
  const areThere = await Promise.all(SELF_CONTAINED.map(canRun));
  return SELF_CONTAINED.filter((_, index) => areThere[index]);
}
