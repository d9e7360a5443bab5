// A bare `karma start`, as Karma's users type it.
import path from 'node:path';
import { expect } from 'chai';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { start } from '../support/command.js';
import { itSlowlyIn, useEngine } from '../support/engines.js';
import { scratch } from '../support/scratch.js';

const karma = (...args: string[]) =>
  start('npx', ['karma', 'start', ...args, '--no-colors'], { cwd: process.cwd() }).ended;

const SUCCESS = new RegExp(
  `Executed \\d+ of ${2 * loadCatalog().tests.length} \\(skipped \\d+\\) SUCCESS`,
  'g',
);

describe('npx karma start', () => {
  itSlowlyIn(['chromium'], "takes Karma's usual names beside ours", async (_, __, context) => {
    for (const id of ['firefox', 'phantomjs']) await useEngine(context, id);
    const { code, output } = await karma('--browsers', 'ChromeHeadless,FirefoxHeadless,phantomjs');
    expect(code, output).to.equal(0);
    expect(output.match(SUCCESS)).to.have.length(3);
  });

  itSlowlyIn(
    ['chromium'],
    "can be the base of a user's configuration, with a custom launcher",
    async () => {
      const cwd = scratch({
        'karma.conf.js': `module.exports = (config) => {
        require(${JSON.stringify(path.resolve('karma.conf.cjs'))})(config);
        config.set({
          browsers: ['Mine'],
          customLaunchers: { Mine: { base: 'ChromeHeadless', flags: ['--user-agent=my-own-agent'] } },
        });
      };`,
      });
      const { code, output } = await karma(path.join(cwd, 'karma.conf.js'));
      expect(code, output).to.equal(0);
      expect(output).to.match(SUCCESS).and.include('my-own-agent');
    },
  );

  it('names an unknown browser, without a stack trace', async () => {
    const { code, output } = await karma('--browsers', 'Mosaic');
    expect(output).to.include('unknown engine "Mosaic"; choose from').and.not.include('    at ');
    expect(code).to.equal(2);
  });
});
