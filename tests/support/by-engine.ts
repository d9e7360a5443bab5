// Regroups tests by their engine. See .mocharc.cjs.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ENGINES } from '../../harness/engines/table.js';

const BY_ENGINE = ['suite', 'polyfill', 'helpers', 'neighbours', 'differential'].map(
  (name) => `tests/${name}`,
);

const FOLDER = 'tests/.by-engine';
/** The group of the tests that need no engine. */
const NONE = 'no-engine';

export function engineFiles() {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  return [...ENGINES.map(({ id }) => id), NONE].map((id) => {
    const file = `${FOLDER}/${id}.cjs`;
    writeFileSync(file, `require('../support/by-engine.ts').defineTestsOf('${id}');\n`);
    return file;
  });
}

export function defineTestsOf(engine: string) {
  function keepOwn(suite: Mocha.Suite) {
    suite.tests = suite.tests.filter((test: any) => (test.engine ?? NONE) === engine);
    suite.suites.forEach(keepOwn);
  }
  const all = describe(engine, () => {
    for (const folder of BY_ENGINE)
      for (const name of readdirSync(folder).filter((each) => each.endsWith('.test.ts'))) {
        const file = path.resolve(folder, name);
        delete require.cache[file];
        require(file);
      }
  });
  keepOwn(all);
}
