import { config } from 'chai';
import { closeEngines } from './engines.js';
import { removeScratchFolders, scratch } from './scratch.js';
import { keepChosenTier } from './tiers.js';

config.truncateThreshold = 0;

// In a parallel run these hooks follow every file.
const isWorker = process.env.MOCHA_WORKER_ID !== undefined;

/** A folder that all workers share. */
export function mochaGlobalSetup() {
  process.env.ONCE_SHARED_FOLDER = scratch();
}

export const mochaGlobalTeardown = removeScratchFolders;

export const mochaHooks = {
  beforeAll(this: Mocha.Context) {
    keepChosenTier(this.test!.parent!);
  },
  afterAll: [closeEngines, ...(isWorker ? [removeScratchFolders] : [])],
};
