// Finding and choosing engines. The macOS and Windows machines are made-up file trees.
import path from 'node:path';
import { expect } from 'chai';
import { needsPosix } from '../support/engines.js';
import { chooseEngines } from '../../harness/engines/groups.js';
import { enginesOn } from '../../harness/engines/table.js';
import { programs, scratch } from '../support/scratch.js';

const mac = (root: string) => ({
  platform: 'darwin',
  arch: 'arm64',
  env: {},
  rosetta: `${root}/rosetta`,
  applications: [`${root}/Applications`, `${root}/home/Applications`],
});

const windows = (root: string) => ({
  platform: 'win32',
  arch: 'x64',
  env: {
    ProgramFiles: `${root}/Program Files`,
    'ProgramFiles(x86)': `${root}/Program Files (x86)`,
    LOCALAPPDATA: `${root}/Local`,
  },
  applications: [],
});

const obtain = async (machine, id: string) =>
  enginesOn(machine)
    .find((engine) => engine.id === id)!
    .obtain();

describe('engines on other systems', () => {
  needsPosix();
  const VERSION = '150.0.1.2';
  const INSTALLS = [
    [mac, 'chromium', 'Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
    [mac, 'chromium', 'home/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge'],
    [mac, 'firefox', 'Applications/Firefox.app/Contents/MacOS/firefox'],
    [windows, 'chromium', 'Local/Google/Chrome/Application/chrome.exe'],
    [windows, 'chromium', 'Program Files (x86)/Microsoft/Edge/Application/msedge.exe'],
    [windows, 'firefox', 'Program Files/Mozilla Firefox/firefox.exe'],
  ] as const;
  for (const [system, id, program] of INSTALLS) {
    it(`finds ${program}, and its version`, async () => {
      const folder = path.dirname(program);
      // On Windows the program prints nothing, and the files beside it have the version.
      const beside =
        id === 'firefox'
          ? { [`${folder}/application.ini`]: `; 2.0\n[App]\r\nVersion=${VERSION}\r\n` }
          : { [`${folder}/${VERSION}/a`]: '', [`${folder}/99.0.1.2/a`]: '' };
      const root = programs(
        system === mac
          ? { [program]: `#!/bin/sh\necho Browser ${VERSION}` }
          : { [program]: '', ...beside },
      );
      const { version, launch } = await obtain(system(root), id);
      expect([launch!.command, version]).to.eql([path.join(root, program), VERSION]);
    });
  }

  for (const system of [mac, windows]) {
    it(`on ${system.name}, says why each engine is skipped, with no apt-get advice`, async () => {
      const machine = system(scratch());
      expect(
        enginesOn(machine as any)
          .map(({ howToGet }) => howToGet)
          .join(),
      ).not.to.include('apt');
      const why = (id: string) => obtain(machine, id).catch(String);
      for (const id of ['qtwebkit', 'webkit', 'chromium-53', 'chromium-64', 'firefox-68'])
        expect(await why(id)).to.include(`there is no build for ${machine.platform}`);
      expect(await why('chromium')).to.include('install Chrome or Edge');
      expect(await why('firefox')).to.include('install Firefox');
    });
  }
});

describe('choosing engines', () => {
  const idsOf = (...lists: string[]) => chooseEngines(lists).engines.map(({ id }) => id);

  it('the default is eight browsers', () => {
    const ids = chooseEngines(undefined).engines.map(({ id }) => id);
    expect(ids.join()).to.equal(
      'phantomjs,qtwebkit,chromium-53,chromium-64,chromium-80,chromium,firefox,webkit',
    );
  });

  it('PhantomJS is offered on Apple silicon only with Rosetta', async () => {
    const howToGet = (files) =>
      enginesOn(mac(scratch(files)) as any).find(({ id }) => id === 'phantomjs')!.howToGet;
    expect(howToGet({ rosetta: '' })).to.include('fetched on first use');
    expect(await obtain(mac(scratch()), 'phantomjs').catch(String)).to.include('needs Rosetta');
  });

  it('takes groups and lists, in any letter case, and runs each engine once', () => {
    expect(idsOf('Node, CURRENT', 'Firefox')).to.eql(['node', 'chromium', 'firefox', 'webkit']);
    expect([...chooseEngines(['current,WPE']).named]).to.eql(['wpe']);
    expect(() => idsOf('node,')).to.throw('unknown engine ""');
  });
});
