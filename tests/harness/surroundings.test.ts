// A fault of the surroundings is never the subject's.
import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { cli } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { scratch } from '../support/scratch.js';

describe('the command names the cause', () => {
  itIn(['phantomjs'], 'when an exception stops the suite from starting', async () => {
    const cwd = scratch({
      'at-once.js':
        "Object.defineProperty(window, 'mocha', { set: function () { throw new Error('no mocha'); } });",
      'later.js':
        "var mocha; Object.defineProperty(window, 'Mocha', { set: function (Mocha) { Mocha.Runner.immediately = function () { setTimeout(function () { throw new Error('no start'); }, 0); }; Object.defineProperty(window, 'Mocha', { value: Mocha }); }, configurable: true });",
    });
    const args = 'run --engine phantomjs --subject at-once.js --subject later.js';
    const errors = (await cli(args, { cwd }))
      .results()
      .cells.map(({ error }) => `${error.name}: ${error.message}`);
    expect(errors[0]).to.match(/^page-error: .*no mocha/);
    expect(errors[1]).to.match(/^page-error: .*no start/);
  });

  it('when the temporary folder cannot take its files, and leaves none', async () => {
    const temp = scratch({
      'full.cjs': `const fs = require('fs'), write = fs.writeFileSync;
        fs.writeFileSync = (file, text) => {
          if (!/job\\.json$/.test(file)) return write(file, text);
          write(file, '');
          throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
        };`,
    });
    const env = {
      TMPDIR: temp,
      TEMP: temp,
      NODE_OPTIONS: `--require ${JSON.stringify(`${temp}/full.cjs`)}`,
    };
    const { code, stderr } = await cli('run --engine node', { env });
    expect(stderr).to.match(
      /^once-conformance: the temporary folder .* the disk is full; make room[^\n]*\n$/,
    );
    expect([code, readdirSync(temp)]).to.eql([2, ['full.cjs']]);
  });
});
