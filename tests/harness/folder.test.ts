// What a folder's reports hold, whichever command wrote them.
import { readFileSync, rmSync } from 'node:fs';
import { expect } from 'chai';
import { split } from 'shlex';
import { cli, start } from '../support/command.js';
import { scratch } from '../support/scratch.js';
import { hangIn, withServe } from './serving.js';

const OUT = 'conformance-results';
const VISIT = readFileSync('tests/harness/stored/results-1.json', 'utf8').replaceAll(
  '"phantomjs"',
  '"device-7"',
);
const RUN = 'run --engine node --subject native --grep once/object';
/** A visit whose page hangs is saved after a second, with that error. */
const QUICK = '--timeout 1 --subject native';

const enginesIn = ({ results }) => [...new Set(results().cells.map(({ engine }) => engine.id))];

describe("a folder's reports", () => {
  it('keep the saved visits through a run, and the run through a visit', async () => {
    const cwd = scratch({ [`${OUT}/device-7.json`]: VISIT });
    expect(enginesIn(await cli(RUN, { cwd }))).to.eql(['node', 'device-7']);
    await withServe(
      QUICK,
      async (address, serve) => {
        await hangIn(address);
        await serve.waitForOutput(/Saved as/);
        expect(enginesIn(serve)).to.eql(['node', 'device-1', 'device-7']);
      },
      cwd,
    );
  });

  for (const [command, rewrite] of Object.entries({
    run: (cwd) => cli(RUN, { cwd }),
    report: (cwd) => cli(['report', `${OUT}/results.json`], { cwd }),
    serve: (cwd) => withServe(QUICK, async () => {}, cwd),
  })) {
    it(`lose a deleted visit at the next ${command}`, async () => {
      const cwd = scratch({ [`${OUT}/device-7.json`]: VISIT });
      const first = await cli(RUN, { cwd });
      expect(enginesIn(first)).to.include('device-7');
      rmSync(`${cwd}/${OUT}/device-7.json`);
      await rewrite(cwd);
      expect(enginesIn(first)).to.eql(['node']);
    });
  }

  it('have the visits of two servers, under two names', () =>
    withServe(QUICK, (one, first, cwd) =>
      withServe(
        QUICK,
        async (other, second) => {
          await Promise.all([one, other].map((address) => hangIn(address)));
          await Promise.all([first, second].map((serve) => serve.waitForOutput(/Saved as/)));
          expect(enginesIn(first)).to.eql(['device-1', 'device-2']);
        },
        cwd,
      ),
    ));

  for (const flags of [[], ['--fail-on', 'broke']]) {
    it(`stay through their own rerun command, which gives the same verdict ${flags.join(' ')}`, async () => {
      const cwd = scratch({ 'my subject.js': 'AbortSignal.timeout = undefined;' });
      const args = 'run --engine node --subject native --grep abort/timeout --subject'.split(' ');
      const first = await cli([...args, 'my subject.js', ...flags], { cwd });
      const before = first.read('results.json');
      const [program, ...rest] = split(/again: (.+)/.exec(first.stdout)![1]);
      const again = await start(program, rest, { cwd }).ended;
      expect(again.stdout).to.match(/Exit code 1: 1 broken test.\n$/);
      expect(first.read('results.json')).to.equal(before);
    });
  }
});
