import { config } from 'chai';
import { closeEngines, findEnginesHere } from './engines.js';
import { removeScratchFolders, scratch } from './scratch.js';

config.truncateThreshold = 0;

/** In a parallel run the hooks below follow every file. */
const isWorker = process.env.MOCHA_WORKER_ID !== undefined;
/** A worker's next file is likely to want the same engines. */
const KEPT_OPEN = 3;

export const mochaGlobalTeardown = removeScratchFolders;

/** Mocha awaits this before it loads a test file. Workers inherit the variable. */
export async function mochaHooks() {
  if (process.env.ONCE_TIER !== 'all') await findEnginesHere();
  process.env.MOCHA_SHARED_FOLDER ??= scratch();
  return {
    afterAll: isWorker
      ? [() => closeEngines(KEPT_OPEN), removeScratchFolders]
      : [() => closeEngines()],
  };
}
