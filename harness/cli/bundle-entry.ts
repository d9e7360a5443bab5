// The command and Karma's configuration share one bundle. The files in starters/ load it.
export { configure } from '../karma/config.js';
export { main } from './main.js';
