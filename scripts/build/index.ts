import { rmSync } from 'node:fs';
import { buildHarness } from './harness.js';
import { buildPolyfill } from './polyfill.js';

async function build(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  await buildPolyfill();
  buildHarness();
}

void build();
