// Systems that lack what browsers need. `.ci/run` tries a real one.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { needsPosix } from '../support/engines.js';
import { installable, installCommand } from '../../harness/engines/packages.js';
import { canRun } from '../../harness/engines/sources.js';
import { enginesOn } from '../../harness/engines/table.js';
import { cacheFolder } from '../../harness/support/paths.js';
import { cli } from '../support/command.js';
import { programs, scratch, useOwnCache } from '../support/scratch.js';

/** A Linux x64 that has these libraries and programs. */
function machineWith(...names: string[]) {
  const folder = programs(Object.fromEntries(names.map((name) => [name, '#!/bin/sh\nexit 1'])));
  return {
    platform: 'linux' as const,
    arch: 'x64',
    env: { PATH: folder },
    applications: [],
    libraryPlaces: [folder],
    fontSettings: path.join(folder, 'fonts.conf'),
  };
}

const engineOn = (machine, id: string) => enginesOn(machine).find((each) => each.id === id)!;
const whyNot = async (machine, id: string): Promise<any> =>
  Promise.resolve()
    .then(() => engineOn(machine, id).obtain())
    .catch((error) => error);

describe('a bare system', () => {
  needsPosix();
  useOwnCache();

  it('can run the Chromiums from npm, and fetches no browser that would not start', async () => {
    const machine = machineWith('libc.so.6');
    const ids = ['phantomjs', 'chromium-53', 'firefox-68', 'firefox', 'chromium-64', 'chromium'];
    const able = await Promise.all(ids.map((id) => canRun(engineOn(machine, id))));
    expect(able).to.eql([false, false, false, false, true, true]);
    expect(await canRun(engineOn(machineWith(), 'chromium-64')), 'without libc').to.equal(false);
    expect(readdirSync(cacheFolder())).to.eql([]);
  });

  it('is told all that an engine lacks at once, and nothing that it has', async () => {
    expect((await whyNot(machineWith(), 'phantomjs')).message).to.equal(
      'it needs libfontconfig.so.1; to get it: sudo apt-get install libfontconfig1',
    );
    const { packages } = await whyNot(machineWith('python3', 'libnss3.so'), 'chromium-53');
    expect(packages).to.include.members(['python3-pip', 'xvfb', 'libxss1']);
    expect(packages).not.to.include('python3').and.not.include('libnss3');
  });

  it('is told to install pip where only that is lacking', async () => {
    const lacks =
      'asound.so.2 dbus-1.so.3 fontconfig.so.1 GL.so.1 glib-2.0.so.0 nss3.so SM.so.6 X11-xcb.so.1 Xcomposite.so.1 Xcursor.so.1 Xdamage.so.1 Xi.so.6 xml2.so.2 xslt.so.1 Xss.so.1 Xtst.so.6';
    const machine = machineWith('python3', 'Xvfb', ...lacks.split(' ').map((name) => `lib${name}`));
    const { message, packages } = await whyNot(machine, 'chromium-53');
    expect(message).to.include('it is fetched with pip');
    expect(packages).to.include('python3-pip');
  });

  it('gets a command without what its distribution does not carry', async () => {
    const policy = `cog:\n  Installed: (none)\n  Candidate: 0.16\n  500 http://mirror.invalid amd64 Packages\nfirefox-esr:\n  Installed: (none)\n  Candidate: (none)`;
    process.env.PATH = programs({ 'apt-cache': `#!/bin/sh\necho '${policy}'` });
    expect(await installCommand(machineWith(), ['firefox-esr', 'cog', 'unknown', 'cog'])).to.equal(
      'apt-get update && apt-get install -y --no-install-recommends cog',
    );
    process.env.PATH = programs({ 'apt-cache': '#!/bin/sh' });
    expect(await installable(['cog', 'unknown']), 'before any update').to.eql(['cog', 'unknown']);
  });

  it('runs Node and the emulators where no browser can run, and ends with one command', async function () {
    if (process.platform !== 'linux') this.skip();
    const cwd = scratch({
      'arm.cjs': `Object.defineProperty(process, 'arch', { value: 'arm64' });`,
    });
    const env = {
      NODE_OPTIONS: '--require ./arm.cjs',
      PATH: scratch(),
      PYTHONHOME: '/none',
      CHROME_BIN: '',
      FIREFOX_BIN: '',
    };
    const { code, output, stdout, results } = await cli('run --grep once/runs', {
      cwd,
      env,
    });
    expect(code, output).to.equal(0);
    expect(results().cells.flatMap(({ engine, skipped }) => (skipped ? [] : engine.id))).to.eql(
      ['node', 'jsdom', 'happy-dom'].flatMap((id) => [id, id]),
    );
    expect(stdout).to.include('No browser can run here');
    expect([output.match(/qtwebkit\b[:,]/g), output.match(/apt-get install/g)]).to.eql([
      ['qtwebkit:'],
      ['apt-get install'],
    ]);
    expect(stdout).to.match(/\napt-get update && apt-get install .* chromium firefox-esr .*\n$/);
    expect(readdirSync(cacheFolder())).to.eql([]);
  });
});
