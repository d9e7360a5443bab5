import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { scratch } from '../support/scratch.js';

const IN_NODE = 'run --engine node --grep once/runs-once@';
const IGNORES_ONCE = `// caf\u00e9\nvar add = EventTarget.prototype.addEventListener;\nEventTarget.prototype.addEventListener = function (type, fn) {\n  add.call(this, type, fn);\n};\n`;

const ENCODINGS = {
  bom: (text: string) => Buffer.from(`\uFEFF${text}`),
  crlf: (text: string) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'utf-16le': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'utf-16be': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
};

const expectation = (fields: object) => ({
  engine: 'node',
  subjects: ['wrong.js'],
  scopes: ['window'],
  status: 'fail',
  reason: 'It drops the options.',
  tests: ['once/runs-once@constructed'],
  ...fields,
});
const expectationsFile = (...expectations: object[]) =>
  JSON.stringify({ format: 1, expectations }, null, 2);

describe('once-conformance run', () => {
  it("exits 1 for a file's failure, and 0 for a failure of the proposal or a missing constructor", async () => {
    const cwd = scratch({
      'my lib/wrong.js': IGNORES_ONCE,
      'proposal.js': 'Function.once = String;',
      'bare.js': 'delete self.AbortController;',
    });
    const wrong = await cli(`${IN_NODE} --subject 'my lib/wrong.js'`, { cwd });
    expect(wrong.code).to.equal(1);
    expect(wrong.stdout)
      .to.match(
        /node, wrong.js: once\/runs-once@constructed\n.*\n.*\n +happened: fail: expected \[ 2, 2 \]/,
      )
      .and.match(/\nExit code 1: 1 unexpected result.\n$/);

    for (const [subject, grep, status] of [
      ['proposal.js', 'function-once/later', 'fail'],
      ['bare.js', 'abort/given', 'missing'],
    ]) {
      const { code, results } = await cli(`run --engine node --grep ${grep} --subject ${subject}`, {
        cwd,
      });
      expect([code, results().cells[0].results[0].status]).to.eql([0, status]);
    }
  });

  it('loads several files as one subject, in order, and keeps namesakes apart', async () => {
    const cwd = scratch({ 'a/x.js': 'var first = 1;', 'b/x.js': 'first.toFixed();', 'c,d.js': '' });
    const subjects = ['a/x.js,b/x.js', 'b/x.js,a/x.js', 'c,d.js', 'polyfill,a/x.js'];
    const { results } = await cli(`${IN_NODE} --subject ${subjects.join(' --subject ')}`, { cwd });
    expect(results().cells.map(({ subject, error }) => [subject.id, error?.name])).to.eql([
      ['a/x.js,b/x.js', undefined],
      ['b/x.js,a/x.js', 'subject-threw'],
      ['c,d.js', undefined],
      ['polyfill,x.js', undefined],
    ]);
  });

  it('fails on an unexpected pass as well as on an unexpected failure', async () => {
    const cwd = scratch({
      'wrong.js': IGNORES_ONCE,
      'none.json': expectationsFile(),
      'known.json': expectationsFile(expectation({})),
    });
    const runWith = (file: string) =>
      cli(`${IN_NODE} --subject wrong.js --expect ${file}`, { cwd });
    expect([(await runWith('none.json')).code, (await runWith('known.json')).code]).to.eql([1, 0]);
    writeFileSync(path.join(cwd, 'wrong.js'), '');
    const fixed = await runWith('known.json');
    expect(fixed.code).to.equal(1);
    expect(fixed.stdout).to.match(
      /expected: no pass, because: It drops the options.\n +happened: pass/,
    );
  });

  it('updates expectations, and keeps reasons, notes and whatever did not run', async () => {
    const shared = expectation({
      subjects: ['wrong.js', 'other.js'],
      scopes: ['window', 'worker'],
      tests: ['once/object@constructed', 'once/each-phase', 'targets/svg'],
      note: 'mine',
    });
    const cwd = scratch({
      'wrong.js': IGNORES_ONCE,
      'known.json': expectationsFile(expectation({}), shared),
    });
    const args = 'run --engine node --grep once/ --subject wrong.js --expect known.json';
    const read = () => JSON.parse(readFileSync(path.join(cwd, 'known.json'), 'utf8')).expectations;

    expect((await cli(`${args} --update-expectations`, { cwd })).code).to.equal(0);
    const updated = read();
    expect(updated.slice(0, 4)).to.eql([
      expectation({}),
      { ...shared, tests: ['once/object@constructed', 'targets/svg'] },
      { ...shared, subjects: ['other.js'], tests: ['once/each-phase'] },
      { ...shared, subjects: ['wrong.js'], scopes: ['worker'], tests: ['once/each-phase'] },
    ]);
    expect(updated[4].reason).to.match(/^Observed: /);
    expect((await cli(args, { cwd })).code).to.equal(0);
    await cli(`${args} --update-expectations`, { cwd });
    expect(read()).to.eql(updated);
  });

  it('says when the expectations have no entry for a cell that fails', async () => {
    const stderrWith = async (engine: string) => {
      const cwd = scratch({
        'wrong.js': IGNORES_ONCE,
        'known.json': expectationsFile(expectation({ engine })),
      });
      const args = `${IN_NODE} --subject wrong.js --expect known.json`;
      return (await cli(args, { cwd })).stderr;
    };
    expect(await stderrWith('nodejs')).to.include(
      'known.json has no entry for engine "node", subject "wrong.js" and scope "window"',
    );
    for (const id of ['node', 'NODE']) expect(await stderrWith(id)).not.to.include('no entry');
  });

  for (const [name, encode] of Object.entries(ENCODINGS)) {
    it(`gives the same results for files saved with ${name}`, async () => {
      const resultsWith = async (save: (text: string) => string | Buffer) => {
        const cwd = scratch({
          'wrong.js': save(IGNORES_ONCE),
          'known.json': save(expectationsFile(expectation({}))),
        });
        const { read } = await cli(`${IN_NODE} --subject wrong.js --expect known.json`, { cwd });
        writeFileSync(path.join(cwd, 'saved.json'), save(read('results.json')));
        const merged = await cli(['report', 'saved.json'], { cwd });
        return [merged.code, merged.read('results.json')];
      };
      expect(await resultsWith(encode)).to.eql([0, (await resultsWith(String))[1]]);
    });
  }

  const CANNOT_RUN = [
    ['', 'the first argument must be a command'],
    ['run --bogus', "Unknown option '--bogus'"],
    ['run --engine mosaic', 'unknown engine "mosaic"'],
    ['run --scope frame', '--scope takes window or worker'],
    ['run --timeout 1.5', '--timeout takes a whole number'],
    ['run --connect-timeout 0', '--connect-timeout takes a whole number'],
    ['run --grep "no such words"', 'no test has "no such words"'],
    ['run --grep once/ --grep "no such words"', 'no test has "no such words"'],
    ['run --test once/run-once', 'no test "once/run-once"; the nearest is "once/runs-once"'],
    [
      'run --expect misspelt.json',
      'misspelt.json: there is no test "once/obect"; the nearest is "once/object"',
    ],
    ['run --fail-on all', '--fail-on takes unexpected or broke'],
    ['run --browser firefox', '--browser takes a command with {url}'],
    [`run --runtime '"jsc {file}'`, '--runtime: a quote is never closed'],
    ['run --port 1', '--port goes with --webdriver'],
    ['run --subject absent.js', 'absent.js: cannot be read: no such file'],
    ['run --subject .', '.: cannot be read: it is a folder'],
    ['run --subject no-such-package', 'no such file, and no installed package'],
    [
      'run --engine node --subject lost.mjs',
      'cannot be bundled: lost.mjs:1: Could not resolve "absent"',
    ],
    ['run --without a.b', '--without takes the name of a global'],
    ['run --engine ./absent.mjs', './absent.mjs: cannot be read: no such file'],
    ['run --engine fine.js', 'its default export must be a function'],
    ['run --engine lost.mjs', "Cannot find package 'absent'"],
    ['run --subject latin1.js', 'latin1.js: not valid utf-8 text'],
    ['run --subject unmarked.js', 'unmarked.js: not valid utf-8 text; save it as UTF-8'],
    ['run --subject fine.js --update-expectations', 'needs --expect FILE'],
    ['run --expect absent.json', 'absent.json: cannot be read'],
    ['run --expect cut.json --update-expectations', 'cut.json: not valid JSON'],
    [
      'run --expect "no reason.json"',
      'no reason.json: not an expectations file: expectations.0.reason',
    ],
    ['run --engine node --out fine.js', '--out fine.js: cannot be written'],
    ['report', 'at least one results file'],
    ['report future.json', 'future.json: not a results file: format: version 2 is newer'],
    ['serve --host ""', '--host needs an address'],
  ];
  for (const [args, message] of CANNOT_RUN) {
    it(`exits 2 and says why for: ${args}`, async () => {
      const cwd = scratch({
        'fine.js': '',
        'lost.mjs': "import 'absent';",
        'unmarked.js': Buffer.from('var a;', 'utf16le'),
        'latin1.js': Buffer.from('// caf\u00e9', 'latin1'),
        'cut.json': '{"format": 1,',
        'misspelt.json': expectationsFile(expectation({ tests: ['once/obect'] })),
        'future.json': '{"format": 2}',
        'no reason.json': expectationsFile(expectation({ reason: ' ' })),
      });
      const { code, stderr } = await cli(args, { cwd });
      expect(stderr).to.include(message).and.not.include('    at ');
      expect(code).to.equal(2);
    });
  }

  it('lists every engine with its version, or how to get it', async () => {
    const { code, stdout } = await cli(['engines'], {
      env: { FIREFOX_BIN: '/no/such/firefox', ONCE_CACHE_DIR: scratch() },
    });
    expect(code).to.equal(0);
    expect(stdout).to.match(
      /^chromium-80 .* 80\.0\.3987\.0 +not fetched yet .*chrome-aws-lambda@2\.1\.1$/m,
    );
    expect(stdout).to.match(/^firefox .* missing +FIREFOX_BIN is \/no\/such\/firefox/m);
    expect(stdout).to.match(new RegExp(`^node .* ${process.versions.node} +ready`, 'm'));
  });

  itIn(
    ['phantomjs', 'chromium-64'],
    'an engine that cannot be had is skipped, unless it was named',
    async () => {
      const env = {
        FIREFOX_BIN: '/no/such/firefox',
        CHROME_BIN: '/no/such/chrome',
        PATH: path.dirname(process.execPath),
      };
      const args = 'run --subject polyfill --grep once/runs-once';
      const byDefault = await cli(args, { env });
      expect(byDefault.code, byDefault.output).to.equal(0);
      expect(byDefault.output.match(/^.*firefox: .*/gm)).to.eql([
        '  firefox: FIREFOX_BIN is /no/such/firefox, which is no executable; to get it: unset FIREFOX_BIN',
      ]);
      expect(byDefault.read('junit.xml')).to.include('<skipped message="FIREFOX_BIN is');

      const inGroup = await cli('run --grep once/runs-once --engine Current,node', {
        env: { ...env, PATH: scratch() },
      });
      expect(inGroup.code, inGroup.output).to.equal(0);

      const named = await cli(`${args} --engine firefox --engine node`, { env });
      expect([named.code, named.results().cells[1].results.length]).to.eql([2, 2]);
    },
  );
});
