// What a subject fixed and broke, and which differences fail a run.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { judgeCells } from '../../harness/matrix/judge.js';
import { changesIn } from '../../harness/results/changes.js';
import { builtInExpectationsFile } from '../../harness/results/expectations.js';
import { cli } from '../support/command.js';
import { scratch } from '../support/scratch.js';

const [SEEN_IN] = JSON.parse(readFileSync(builtInExpectationsFile('firefox'), 'utf8')).versions;
/** Firefox is expected to pass the first and to fail the second. */
const IDS = ['once/runs-once', 'default-passive/mousewheel'];
const tests: any[] = IDS.map((id) => ({ id, proposal: false }));

const cell = (id: string, version: string, statuses: string[], scope = 'window'): any => ({
  engine: { id: 'firefox', version },
  subject: { id, hash: null },
  scope,
  results: statuses.map((status, index) => ({ test: IDS[index], status })),
});

const marks = (cells, expectations?) =>
  judgeCells(cells, tests, expectations && { expectations }).map(({ results }) =>
    results.map(({ unexpected, differs }) => (unexpected ? '!' : differs ? '~' : '.')).join(''),
  );

describe('judging', () => {
  it('on the version that the expectations were seen in, every difference is unexpected', () => {
    expect(marks([cell('native', SEEN_IN, ['fail', 'pass'])])).to.eql(['!!']);
  });

  it('on another version, only doing worse than the unpatched engine is', () => {
    const run = (polyfilled: string[]) =>
      marks([cell('native', '999', ['fail', 'pass']), cell('polyfill', '999', polyfilled)]);
    expect(run(['fail', 'pass'])).to.eql(['~~', '~~']);
    expect(run(['fail', 'fail'])).to.eql(['~~', '~!']);
  });

  it("a user's expectations hold on every version, and never excuse the polyfill's breaking a test", () => {
    const known = {
      engine: 'firefox',
      scopes: ['window'],
      status: 'fail',
      reason: 'r',
      tests: IDS,
    };
    const cells = ['native', 'polyfill', 'theirs'].map((id) =>
      cell(id, '999', [id === 'native' ? 'pass' : 'fail', 'fail']),
    );
    expect(marks(cells, [{ ...known, subjects: ['polyfill', 'theirs'] }])).to.eql([
      '.!',
      '!.',
      '..',
    ]);
  });

  it('a subject is compared with the same version and scope alone', () => {
    const cells = [
      cell('a', '1', ['pass', 'missing']),
      cell('native', '1', ['missing', 'pass']),
      cell('a', '2', ['pass', 'pass']),
      cell('a', '1', ['pass', 'pass'], 'worker'),
    ];
    const changes = [...changesIn({ cells, tests })].map(([each, { fixed, broke }]) => [
      cells.indexOf(each),
      ...[fixed, broke].map((results) => results.map(({ test }) => test)),
    ]);
    expect(changes).to.eql([[0, [IDS[0]], [IDS[1]]]]);
  });

  it('every report gives fixed and broke, and lists what broke', async () => {
    const cwd = scratch({ 'bare.js': 'delete self.AbortController;' });
    const args = 'run --engine node --grep abort/given --subject native --subject bare.js';
    const { stdout, read } = await cli(args, { cwd });
    expect(stdout).to.match(/fixed +broke[^]*bare\.js +0\/1 +0 +1 /);
    expect(stdout.match(/bare\.js: abort\/given-reason/g)).to.have.length(1);
    for (const text of [stdout, read('results.md'), read('index.html')])
      expect(text).to.match(/Broke \(passes unpatched\)[^]*abort\/given-reason/);
    expect(read('junit.xml')).to.match(
      /"fixed" value="0"[^]*"broke" value="1"[^]*value="abort\/given/,
    );
  });
});
