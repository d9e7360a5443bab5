import { createHash } from 'node:crypto';
import { truncateSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { expect } from 'chai';
import { create } from 'tar';
import { ensureDownloaded, type Download } from '../../harness/engines/download.js';
import { cacheFolder } from '../../harness/support/paths.js';
import { cli } from '../support/command.js';
import { scratch, useOwnCache } from '../support/scratch.js';
import { withServer } from '../support/server.js';

describe('fetching an engine', () => {
  const TARBALL = '/@test/browser/-/browser-1.0.0.tgz';
  let tarball: Buffer;
  let download: Download;

  before(() => {
    const cwd = scratch({
      'package/package.json': '{"name":"@test/browser","version":"1.0.0"}',
      'package/bin/browser.br': brotliCompressSync('the browser'),
    });
    tarball = create({ cwd, gzip: true, sync: true }, ['package']).read() as Buffer;
    const integrity = `sha512-${createHash('sha512').update(tarball).digest('base64')}`;
    const files: [string] = ['bin/browser.br'];
    download = { name: '@test/browser', version: '1.0.0', integrity, megabytes: 1, files };
  });
  useOwnCache(/^npm_config_|_proxy$|^node_extra_ca/i);

  function configureNpm(...lines: string[]) {
    const npmrc = ['fetch-retries=0', ...lines].join('\n');
    process.env.npm_config_userconfig = path.join(scratch({ npmrc }), 'npmrc');
  }

  /** Lists the package, and leaves the request for its tarball to `send`. */
  const registry =
    (send = (response) => response.end(tarball)) =>
    (request, response) => {
      if (request.url.endsWith(TARBALL)) return send(response);
      const origin = `http://${request.headers.host}`;
      const { name, version } = download;
      const versions = { [version]: { name, version, dist: { tarball: origin + TARBALL } } };
      response
        .setHeader('content-type', 'application/json')
        .end(JSON.stringify({ name, versions }));
    };

  const withRegistry = (handler, body: () => Promise<void>) =>
    withServer(handler, (host) => {
      configureNpm(`registry=http://${host}/`);
      return body();
    });

  const expectTheBrowser = async () =>
    expect(readFileSync(await ensureDownloaded(download), 'utf8')).to.equal('the browser');

  it('fetches it again once its program has been cut short', () =>
    withRegistry(registry(), async () => {
      truncateSync(await ensureDownloaded(download), 4);
      await expectTheBrowser();
    }));

  it('unpacks it once, even for two callers at a time, and then uses the cache', () => {
    let requests = 0;
    return withRegistry(
      registry((response) => (requests++, response.end(tarball))),
      async () => {
        const [first, second] = await Promise.all([
          ensureDownloaded(download),
          ensureDownloaded(download),
        ]);
        expect([readFileSync(first, 'utf8'), statSync(first).mode & 0o100, second]).to.eql([
          'the browser',
          0o100,
          first,
        ]);
        await ensureDownloaded(download);
        expect(requests).to.equal(1);
        expect(readdirSync(cacheFolder())).to.eql(['test-browser-1.0.0']);
      },
    );
  });

  const FAILURES = {
    'does not match its integrity hash': (response) =>
      response.end(Buffer.concat([tarball, Buffer.alloc(1)])),
    '404': (response) => response.writeHead(404).end(),
    ECONNRESET: (response) =>
      response
        .writeHead(200, { 'content-length': tarball.length })
        .write(tarball.subarray(0, 20), () => response.destroy()),
  };
  for (const [cause, fail] of Object.entries(FAILURES)) {
    it(`leaves nothing after "${cause}", and succeeds next time`, () => {
      let isMended = false;
      return withRegistry(
        registry((response) => (isMended ? response.end(tarball) : fail(response))),
        async () => {
          expect(await ensureDownloaded(download).catch(String))
            .to.include(cause)
            .and.include('npm pack @test/browser@1.0.0');
          expect(readdirSync(cacheFolder())).to.eql([]);
          isMended = true;
          await expectTheBrowser();
        },
      );
    });
  }

  it("uses the registry of the package's scope, with its token", () =>
    withServer(
      (request, response) =>
        request.headers.authorization === 'Bearer s3cret' && request.url!.includes('test')
          ? registry()(request, response)
          : response.writeHead(401).end(),
      async (host) => {
        const lines = [`registry=http://${host}/other/`, `@test:registry=http://${host}/`];
        configureNpm(...lines);
        expect(await ensureDownloaded(download).catch(String)).to.include('401');
        configureNpm(...lines, `//${host}/:_authToken=s3cret`);
        await expectTheBrowser();
      },
    ));

  it('uses a tarball that npm pack has put in the cache', () =>
    withRegistry(
      (_, response) => response.writeHead(403).end(),
      async () => {
        writeFileSync(path.join(cacheFolder(), 'test-browser-1.0.0.tgz'), tarball);
        await expectTheBrowser();
      },
    ));

  it('a run in which no engine ran shows its progress, and exits 2', () =>
    withRegistry(
      (_, response) => response.writeHead(404).end(),
      async () => {
        // QtWebKit's Python is found by its path, so that is made to fail in another way.
        const { code, stderr } = await cli(['run'], {
          env: { PATH: scratch(), PYTHONHOME: '/no/such/python', CHROME_BIN: '', FIREFOX_BIN: '' },
        });
        expect(stderr)
          .to.include('no engine ran')
          .and.match(/fetching \S+: 0 of \d+ MB/);
        expect(code).to.equal(2);
      },
    ));
});
