import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { start } from '../support/command.js';
import { scratch } from '../support/scratch.js';

describe('the layers of the harness and of the polyfill', () => {
  it('the linter refuses an import from above, from beside, or in a circle', async () => {
    const cwd = scratch({
      'harness/sessions/karma/up.ts': "import '../../matrix/cell.js';",
      'harness/engines/beside.ts': "import '../reports/text.js';",
      'harness/cli/a.ts': "import { b } from './b.ts';\nexport const a = () => b;",
      'harness/cli/b.ts': "import { a } from './a.ts';\nexport const b = () => a;",
      'harness/bench/script.ts': "import '../../scripts/docs/main.js';",
      'polyfill/dom/quirk.ts': "import '../browser/quirks/shady-dom.js';",
      'polyfill/function-once/once.ts': "import '../platform/values.js';",
      'polyfill/runtime/phone.ts': "import '../browser/realm.js';",
      'polyfill/browser/allowed.ts': "import '../dom/flatten.js';",
      'harness/matrix/down.ts': "import '../sessions/job.js';",
    });
    cpSync('.oxlintrc.json', path.join(cwd, '.oxlintrc.json'));
    const { stdout } = await start(path.resolve('node_modules/.bin/oxlint'), ['-f', 'unix'], {
      cwd,
    }).ended;
    expect(stdout.match(/\w+(?=\.ts:\d)/g)).to.have.members([
      'up',
      'beside',
      'a',
      'b',
      'script',
      'quirk',
      'phone',
      'once',
    ]);
  });

  it('the harness starts programs in one place, which ends their whole group', () => {
    const starters = (readdirSync('harness', { recursive: true }) as string[]).filter(
      (file) =>
        file.endsWith('.ts') && readFileSync(`harness/${file}`, 'utf8').includes('child_process'),
    );
    // Karma's launchers run within such a group.
    expect(starters).to.have.members(['support/child.ts', 'sessions/karma/launchers.ts']);
  });
});
