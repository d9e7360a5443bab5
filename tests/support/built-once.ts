import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Script } from '../../harness/sessions/job.js';
import { writeText } from '../../harness/support/files.js';

const known = new Map<string, string>();

function codeFor(source: string, build: () => string) {
  const folder = process.env.MOCHA_SHARED_FOLDER;
  if (!folder) return build();
  const file = path.join(folder, createHash('sha256').update(source).digest('hex'));
  if (!existsSync(file)) writeText(file, build());
  return readFileSync(file, 'utf8');
}

/** A script that is built when a test first needs it, and then serves every worker. */
export const builtOnce = (source: string, build: () => string): Script => ({
  get code() {
    if (!known.has(source)) known.set(source, codeFor(source, build));
    return known.get(source)!;
  },
});
