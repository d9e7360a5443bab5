// The command and Karma's configuration share one bundle. The files in cli/starters load it.
export { configure } from './karma/config.js';
export { main } from './cli/main.js';
