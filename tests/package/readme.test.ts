// The README's first screen, followed as it is written. `.ci/run` calls its npm commands.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { start } from '../support/command.js';
import { needsPosix, itIn } from '../support/engines.js';
import { fetchNode } from '../support/nodes.js';
import { POLYFILL } from '../support/page.js';
import { scratch } from '../support/scratch.js';
import { itSlowly } from '../support/tiers.js';
import { copyOfRepository, installInNewProject, packTarball } from './tarball.js';

const README = readFileSync('README.md', 'utf8');

const blocksOf = (language: string) =>
  [...README.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, text]) => text,
  );

const [, install, judge] = blocksOf('sh');

/** Returns the project's folder. A warning fails, unless it is about this machine's own settings. */
async function followInstall(clone: string, env = {}) {
  const cwd = scratch({
    'package.json': '{}',
    'my-polyfill.js': 'AbortSignal.timeout = undefined;',
  });
  const lines = install.replace('/path/to/the/clone', `'${clone}'`);
  const { code, output } = await start('sh', ['-ec', lines], { cwd, env }).ended;
  expect(code, output).to.equal(0);
  expect(output).not.to.match(/npm warn (?!deprecated|Unknown \w+ config)/i);
  return cwd;
}

describe("the README's install lines, from a fresh clone", function () {
  needsPosix();
  this.timeout(900_000);

  // The other tests use this machine's npm.
  const [npm, node] = ['12', '24.24.0'];
  itSlowly(`work with npm ${npm}`, async function () {
    const tools = await installInNewProject(`npm@${npm}`);
    const folders = [path.dirname(await fetchNode(this, node)), `${tools}/node_modules/.bin`];
    const env = { PATH: [...folders, process.env.PATH].join(path.delimiter) };
    const { stdout } = await start('npm', ['--version'], { env }).ended;
    expect(stdout.split('.')[0]).to.equal(npm);
    const clone = await copyOfRepository();
    const tracked = readdirSync(clone);
    const cwd = await followInstall(clone, env);
    expect(readdirSync(clone)).to.have.members([...tracked, 'dist', 'node_modules']);
    expect(
      readFileSync(`${cwd}/node_modules/once-polyfill/dist/once-polyfill.min.js`, 'utf8'),
    ).to.equal(POLYFILL.code);
  });
});

describe('the README', function () {
  needsPosix();
  this.timeout(900_000);
  let cwd: string;

  before(async () => {
    // One folder cannot be packed twice at a time.
    await packTarball();
    cwd = await followInstall(process.cwd());
  });

  itIn(['phantomjs', 'chromium-53', 'chromium'], 'its tag and its example work', async (inPage) => {
    const [, source] = /<script src="(node_modules.+?)"/.exec(README)!;
    const [example, stated] = blocksOf('js')[0].split('log; // => ');
    const scripts = [{ code: readFileSync(path.join(cwd, source), 'utf8') }, { code: example }];
    expect(await inPage(scripts, () => (self as any).log)).to.eql(
      JSON.parse(stated.replaceAll("'", '"')),
    );
  });

  it('its command judges a polyfill', async () => {
    const { code, stdout } = await start('sh', ['-c', judge], { cwd }).ended;
    expect([code, stdout.includes('abort/timeout')]).to.eql([1, true]);
    writeFileSync(path.join(cwd, 'my-polyfill.js'), '');
    expect((await start('sh', ['-c', judge], { cwd }).ended).code).to.equal(0);
  });
});
