// Fetching an engine through pip, from an index of the test's own.
import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { zipSync } from 'fflate';
import { ensureCached } from '../../harness/engines/cache.js';
import { thisMachine } from '../../harness/engines/machine.js';
import { wheelArchive } from '../../harness/engines/qt-webengine.js';
import { cacheFolder } from '../../harness/support/paths.js';
import { useProgram } from '../support/engines.js';
import { useOwnCache } from '../support/scratch.js';
import { withServer } from '../support/server.js';

const text = (content: string) => new TextEncoder().encode(content);
const BYTES = zipSync({
  'PyQt5/Qt/libexec/QtWebEngineProcess': text('the browser'),
  'PyQt5/Qt/lib/libQt5Core.so.5': text('needed'),
  'PyQt5/Qt/lib/libQt5Bluetooth.so.5': text('not needed'),
  'PyQt5-5.6.dist-info/METADATA': text('Metadata-Version: 2.1\nName: PyQt5\nVersion: 5.6\n'),
  'PyQt5-5.6.dist-info/WHEEL': text('Wheel-Version: 1.0\n'),
});
const WHEEL = {
  version: '5.6',
  file: 'PyQt5-5.6-cp35-cp35m-manylinux1_x86_64.whl',
  megabytes: 1,
  sha256: createHash('sha256').update(BYTES).digest('hex'),
};

describe('fetching an engine from a Python index', () => {
  useOwnCache(/^pip_|_proxy$/i);

  beforeEach(() => Object.assign(process.env, { PIP_CONFIG_FILE: '/dev/null', PIP_RETRIES: '0' }));

  const fetchIt = () => ensureCached(wheelArchive(thisMachine(), {}, WHEEL));
  const withIndex = (context: Mocha.Context, send, body: () => Promise<void>) =>
    useProgram(context, 'pip', ['pip3', 'pip']) &&
    withServer(
      ({ url }, response) =>
        url!.endsWith('.whl')
          ? send(response)
          : response
              .setHeader('content-type', 'text/html')
              .end(`<a href="/${WHEEL.file}">${WHEEL.file}</a>`),
      (host) => ((process.env.PIP_INDEX_URL = `http://${host}/`), body()),
    );

  it("uses the user's index, keeps only what is needed, and serves two callers at a time", function () {
    return withIndex(
      this,
      (response) => response.end(BYTES),
      async () => {
        const [first, second] = await Promise.all([fetchIt(), fetchIt()]);
        expect([second, statSync(first).mode & 0o100]).to.eql([first, 0o100]);
        expect(
          readdirSync(cacheFolder(), { recursive: true }).map((each) =>
            path.basename(String(each)),
          ),
        ).to.have.members([
          'pyqt5-5.6',
          '.sizes.json',
          'lib',
          'libexec',
          'libQt5Core.so.5',
          'QtWebEngineProcess',
          'qt.conf',
        ]);
      },
    );
  });

  it("leaves nothing after the index's error, and says how to fetch it by hand", function () {
    const refuse = (response) => response.writeHead(404).end();
    return withIndex(this, refuse, async () => {
      expect(await fetchIt().catch(String))
        .to.include('404')
        .and.include('pip download pyqt5==5.6');
      expect(readdirSync(cacheFolder())).to.eql([]);
    });
  });
});
