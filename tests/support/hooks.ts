import { config } from 'chai';
import { closeEngines, findEnginesHere } from './engines.js';
import { removeScratchFolders, scratch } from './scratch.js';

config.truncateThreshold = 0;

/** In a parallel run the hooks below follow every file. */
const isWorker = process.env.MOCHA_WORKER_ID !== undefined;
/** A worker's next file is likely to want the same engines. */
const KEPT_OPEN = 3;

export const mochaGlobalTeardown = removeScratchFolders;

/** Mocha awaits this before it loads a test file. Workers inherit the two variables. */
export async function mochaHooks() {
  process.env.ONCE_ENGINES_HERE ??= (await findEnginesHere()).join(' ');
  process.env.ONCE_SHARED_FOLDER ??= scratch();
  return {
    afterAll: isWorker
      ? [() => closeEngines(KEPT_OPEN), removeScratchFolders]
      : [() => closeEngines()],
  };
}
