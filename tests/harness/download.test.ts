import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { expect } from 'chai';
import { create } from 'tar';
import { ensureDownloaded, type Download } from '../../harness/engines/download.js';
import { cli } from '../support/command.js';
import { scratch } from '../support/scratch.js';
import { withServer } from '../support/server.js';

describe('fetching an engine', () => {
  const environment = { ...process.env };
  let tarball: Buffer;
  let download: Download;
  let cache: string;

  before(() => {
    const cwd = scratch({ 'package/bin/browser.br': brotliCompressSync('the browser') });
    tarball = create({ cwd, gzip: true, sync: true }, ['package']).read() as Buffer;
    const integrity = `sha512-${createHash('sha512').update(tarball).digest('base64')}`;
    download = { name: '@test/browser', version: '1.0.0', integrity, files: ['bin/browser.br'] };
  });
  beforeEach(() => void (process.env.ONCE_CACHE_DIR = cache = scratch()));
  afterEach(() => {
    for (const name of ['ONCE_CACHE_DIR', 'npm_config_registry']) {
      if (name in environment) process.env[name] = environment[name];
      else delete process.env[name];
    }
  });

  const withRegistry = (handler, body: () => Promise<void>) =>
    withServer(handler, (host) => {
      process.env.npm_config_registry = `http://${host}/`;
      return body();
    });

  it('unpacks it once, even for two callers at a time, and then uses the cache', () => {
    const requests: string[] = [];
    return withRegistry(
      (request, response) => (requests.push(request.url), response.end(tarball)),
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
        expect(requests).to.eql(Array(2).fill('/@test/browser/-/browser-1.0.0.tgz'));
        expect(readdirSync(cache)).to.eql(['test-browser-1.0.0']);
      },
    );
  });

  const FAILURES = {
    'does not match its integrity hash': (response) =>
      response.end(Buffer.concat([tarball, Buffer.from('x')])),
    'the registry answered 404': (response) => response.writeHead(404).end(),
    terminated: (response) =>
      response
        .writeHead(200, { 'content-length': tarball.length })
        .write(tarball.subarray(0, 20), () => response.destroy()),
  };
  for (const [cause, fail] of Object.entries(FAILURES)) {
    it(`leaves nothing after "${cause}", and succeeds next time`, () => {
      let requests = 0;
      return withRegistry(
        (_, response) => (requests++ ? response.end(tarball) : fail(response)),
        async () => {
          expect(await ensureDownloaded(download).catch(String))
            .to.include(cause)
            .and.include('npm pack @test/browser@1.0.0');
          expect(readdirSync(cache)).to.eql([]);
          expect(readFileSync(await ensureDownloaded(download), 'utf8')).to.equal('the browser');
        },
      );
    });
  }

  it('uses a tarball that npm pack has put in the cache', () =>
    withRegistry(
      (_, response) => response.writeHead(403).end(),
      async () => {
        writeFileSync(path.join(cache, 'test-browser-1.0.0.tgz'), tarball);
        expect(readFileSync(await ensureDownloaded(download), 'utf8')).to.equal('the browser');
      },
    ));

  it('a run in which no engine ran exits 2', () =>
    withRegistry(
      (_, response) => response.writeHead(404).end(),
      async () => {
        // QtWebKit's Python is found by its path, so that is made to fail in another way.
        const { code, stderr } = await cli(['run'], {
          env: { PATH: scratch(), PYTHONHOME: '/no/such/python' },
        });
        expect(stderr).to.include('no engine ran');
        expect(code).to.equal(2);
      },
    ));
});
