import { config } from 'chai';
import { closeEngines } from './engines.js';
import { removeScratchFolders } from './scratch.js';

config.truncateThreshold = 0;

// In a parallel run these hooks follow every file. A worker keeps its browsers for its next file,
// and they end with it.
const isWorker = process.env.MOCHA_WORKER_ID !== undefined;

export const mochaHooks = { afterAll: [...(isWorker ? [] : [closeEngines]), removeScratchFolders] };
