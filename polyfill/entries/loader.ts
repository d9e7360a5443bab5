import './function-once.js';
import { loadFile } from '../install/load-file.js';
import { fileFor } from '../install/needs.js';

try {
  const name = fileFor(window);
  if (name) loadFile(name);
} catch {
  // Loading never throws, even where there is no page, or the page forbids new scripts.
}
