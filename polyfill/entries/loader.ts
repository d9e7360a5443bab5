import './function-once.js';
import { loadFile } from '../install/loader/load-file.js';
import { fileFor } from '../install/needs.js';
import { succeeds } from '../platform/values.js';

/** Those of the script itself, and of the function that the build puts around it. */
const OWN_FRAMES = 2;

let hasCaller: boolean;
try {
  // Older engines give an error its stack only when it is thrown.
  throw Error();
} catch (error) {
  hasCaller = ((error as Error).stack || '').split(/:\d+\)?$/m).length > OWN_FRAMES + 1;
}

// Loading never throws.
succeeds(() => loadFile(fileFor(self), hasCaller));
