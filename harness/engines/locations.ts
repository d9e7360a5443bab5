// Where Chrome, Edge and Firefox are normally installed, and how to learn their versions.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Launch, Source } from './engine.js';
import type { Machine } from './machine.js';
import { aptInstall } from './packages.js';
import { installedBy } from './sources.js';
import { findBrowser, outputOf, versionIn } from './system.js';

interface Locations {
  name: string;
  variable: string;
  onPath: string[];
  /** Under an Applications folder. */
  darwin: string[];
  /** Under a Program Files folder, or the user's own. */
  win32: string[];
}

export const CHROMIUM_LOCATIONS: Locations = {
  name: 'Chrome or Edge',
  variable: 'CHROME_BIN',
  onPath: [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'microsoft-edge',
    'microsoft-edge-stable',
  ],
  darwin: ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
    (name) => `${name}.app/Contents/MacOS/${name}`,
  ),
  win32: [
    'Google/Chrome/Application/chrome.exe',
    'Chromium/Application/chrome.exe',
    'Microsoft/Edge/Application/msedge.exe',
  ],
};

export const FIREFOX_LOCATIONS: Locations = {
  name: 'Firefox',
  variable: 'FIREFOX_BIN',
  onPath: ['firefox', 'firefox-esr'],
  darwin: ['Firefox.app/Contents/MacOS/firefox'],
  win32: ['Mozilla Firefox/firefox.exe'],
};

const WINDOWS_FOLDERS = /^(programfiles(\(x86\))?|programw6432|localappdata)$/i;

function usualPlaces({ platform, env, applications }: Machine, locations: Locations): string[] {
  if (platform !== 'darwin' && platform !== 'win32') return [];
  const folders =
    platform === 'darwin'
      ? applications
      : Object.keys(env).flatMap((name) => (WINDOWS_FOLDERS.test(name) && env[name]) || []);
  return locations[platform].flatMap((file) => folders.map((folder) => path.join(folder, file)));
}

export const locate = (machine: Machine, locations: Locations): string | undefined =>
  findBrowser(
    locations.variable,
    [...locations.onPath, ...usualPlaces(machine, locations)],
    machine,
  );

/** On Windows `--version` opens a window and prints nothing, so the files beside it have to tell. */
async function browserVersion({ platform }: Machine, command: string): Promise<string> {
  if (platform !== 'win32') return versionIn(await outputOf(command, ['--version']));
  const folder = path.dirname(command);
  const manifest = path.join(folder, 'application.ini');
  if (existsSync(manifest))
    return versionIn(/^Version=.*/m.exec(readFileSync(manifest, 'utf8'))?.[0]);
  const versions = readdirSync(folder).filter((name) => /^\d+(\.\d+){3}$/.test(name));
  return versionIn(versions.toSorted((a, b) => b.localeCompare(a, 'en', { numeric: true }))[0]);
}

export function installedBrowser(
  machine: Machine,
  locations: Locations,
  packages: string[],
  launchOf: (command: string) => Launch | Promise<Launch>,
): Source {
  const { name, variable } = locations;
  const install = machine.platform === 'linux' ? aptInstall(packages) : `install ${name}`;
  return installedBy(
    machine,
    { howToGet: `${install}, or set ${variable}`, packages },
    async () => {
      const command = locate(machine, locations);
      if (!command) return undefined;
      return {
        version: await browserVersion(machine, command),
        launch: { ...(await launchOf(command)), advice: `or set ${variable} to another ${name}` },
      };
    },
  );
}
