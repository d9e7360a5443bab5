import { config } from 'chai';
import { closeEngines } from './engines.js';
import { removeScratchFolders } from './scratch.js';

config.truncateThreshold = 0;

export const mochaHooks = { afterAll: [closeEngines, removeScratchFolders] };
