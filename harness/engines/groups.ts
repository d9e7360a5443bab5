// What `--engine` takes: ids and groups, in lists with commas, in any letter case.
import { UsageError } from '../support/errors.js';
import type { Engine } from './engine.js';
import { BROWSERS, ENGINES } from './table.js';

const GROUPS = new Map([
  ['all', BROWSERS],
  ['legacy', BROWSERS.filter(({ kind }) => kind === 'legacy')],
  ['current', BROWSERS.filter(({ kind }) => kind === 'current')],
]);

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
  throw new UsageError(`unknown engine "${id}"; choose from ${choices.join(', ')}`);
}

export function chooseEngines(lists: string[] | undefined): EngineChoice {
  const named = new Set<string>();
  if (!lists) return { engines: BROWSERS.filter(({ isDefault }) => isDefault), named };

  const engines = lists
    .flatMap((list) => list.split(','))
    .flatMap((word) => {
      const group = GROUPS.get(word.trim().toLowerCase());
      if (group) return group;
      const engine = engineById(word.trim());
      named.add(engine.id);
      return [engine];
    });
  return { engines: [...new Map(engines.map((each) => [each.id, each])).values()], named };
}
