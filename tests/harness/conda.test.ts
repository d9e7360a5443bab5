// Fetching an engine through conda's clients, from a channel of the test's own.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { ensureCached } from '../../harness/engines/cache.js';
import { condaArchive } from '../../harness/engines/conda.js';
import { thisMachine } from '../../harness/engines/machine.js';
import { cacheFolder } from '../../harness/support/paths.js';
import { useProgram } from '../support/engines.js';
import { programs, scratch, useOwnCache } from '../support/scratch.js';
import { withServer } from '../support/server.js';
import { describeSlowly } from '../support/tiers.js';

const FILE = 'browser-1.0-a_0.tar.bz2';
const RECORD = { name: 'browser', version: '1.0', build: 'a_0', build_number: 0, depends: [] };

const fetchIt = (sha256: string, machine = thisMachine()) =>
  ensureCached(condaArchive(machine, { file: FILE, megabytes: 1, sha256 }, 'bin/App/browser'));

describe('fetching an engine from a conda channel', () => {
  useOwnCache(/^(conda|mamba)_(?!exe)|_proxy$/i);

  it('is skipped without a client, and the reason says what to install', async () => {
    const outcome = await fetchIt('00', { ...thisMachine(), env: {} }).catch(String);
    expect(outcome).to.include('to get it: install micromamba, mamba or conda');
    expect(readdirSync(cacheFolder())).to.eql([]);
  });

  it("keeps a client that would add the user's default packages from doing so", async function () {
    if (process.platform === 'win32') this.skip();
    const folder = programs({
      conda: `#!/bin/sh
        if [ "$2" = --help ]; then echo --no-default-packages; else echo "$@" >"$0.log"; exit 1; fi`,
    });
    await fetchIt('00', { ...thisMachine(), env: { PATH: folder } }).catch(String);
    expect(readFileSync(`${folder}/conda.log`, 'utf8')).to.match(/^create .*--no-default-packages/);
  });

  describeSlowly("with the user's client", () => {
    let file: string;
    let sha256: string;

    beforeEach(function () {
      useProgram(this, 'conda', ['micromamba', 'mamba', 'conda']);
      useProgram(this, 'bzip2');
      const cwd = scratch({
        'bin/App/browser': 'the browser',
        'info/files': 'bin/App/browser\n',
        'info/index.json': JSON.stringify(RECORD),
      });
      execFileSync('tar', ['-cjf', FILE, 'bin', 'info'], { cwd });
      file = `${cwd}/${FILE}`;
      sha256 = createHash('sha256').update(readFileSync(file)).digest('hex');
      process.env.HOME = scratch();
    });

    function serve({ url }, response) {
      const packages = url.includes('linux-64')
        ? { [FILE]: { ...RECORD, sha256, size: readFileSync(file).length } }
        : {};
      if (url.endsWith('/repodata.json')) response.end(JSON.stringify({ info: {}, packages }));
      else if (url.endsWith(FILE)) response.end(readFileSync(file));
      else response.writeHead(404).end();
    }

    it("uses the user's mirror, and keeps nothing that fails its hash", () =>
      withServer(serve, async (host) => {
        process.env.CONDA_CHANNEL_ALIAS = process.env.MAMBA_CHANNEL_ALIAS = `http://${host}`;
        expect(await fetchIt('00').catch(String)).to.include('does not match its integrity hash');
        expect(readdirSync(cacheFolder())).to.eql([]);
        expect(readFileSync(await fetchIt(sha256), 'utf8')).to.equal('the browser');
        expect(readdirSync(cacheFolder())).to.eql(['browser-1.0']);
      }));

    it('takes a file that was put in the cache by hand', async () => {
      copyFileSync(file, `${cacheFolder()}/${FILE}`);
      expect(readFileSync(await fetchIt(sha256), 'utf8')).to.equal('the browser');
    });
  });
});
