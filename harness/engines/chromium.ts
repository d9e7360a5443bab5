import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { progress } from '../support/terminal.js';
import { npmArchive, type Download } from './download.js';
import type { Launch, Source } from './engine.js';
import { browserVersion, CHROMIUM_LOCATIONS, locate } from './locations.js';
import type { Machine } from './machine.js';
import { fromArchive, installedOr } from './sources.js';
import { aptInstall } from './system.js';

const NO_SANDBOX = '--no-sandbox';

export const chromiumFlags = (): string[] => [
  '--headless',
  '--disable-gpu',
  '--disable-dev-shm-usage',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1',
  // Chromium refuses to sandbox root.
  ...(process.getuid?.() === 0 ? [NO_SANDBOX] : []),
];

const launchChromium = (command: string, extra: string[]): Launch => ({
  launcher: 'chrome',
  command,
  args: [
    ...new Set([...chromiumFlags(), ...extra]),
    '--remote-debugging-port=0',
    // For the leak tests.
    '--js-flags=--expose-gc',
    '--enable-precise-memory-info',
  ],
});

/** Builds made for AWS Lambda run only as one process, and that rules out a sandbox. */
export const lambdaChromium = (machine: Machine, version: string, download: Download): Source =>
  fromArchive(
    machine,
    {
      version,
      builds: { 'linux x64': npmArchive(download) },
      libraries: 'libnss3 libexpat1 libfontconfig1',
    },
    (command) => ({
      launch: launchChromium(command, ['--single-process', '--no-zygote', NO_SANDBOX]),
    }),
  );

/** Containers, and distributions that restrict user namespaces, leave Chromium without one. */
function sandboxComplaint(command: string): string | undefined {
  const profile = mkdtempSync(path.join(os.tmpdir(), 'once-'));
  try {
    const { status, stderr } = spawnSync(
      command,
      [...chromiumFlags(), `--user-data-dir=${profile}`, '--dump-dom', 'about:blank'],
      {
        encoding: 'utf8',
        timeout: 15_000,
        env: { ...process.env, HOME: profile, TMPDIR: profile },
      },
    );
    if (status === 0) return undefined;
    return /.*(?:sandbox|namespace).*/i.exec(stderr ?? '')?.[0].replace(/^\[.*?\] */, '');
  } finally {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

function sandboxFlags({ platform }: Machine, command: string): string[] {
  if (platform !== 'linux' || chromiumFlags().includes(NO_SANDBOX)) return [];
  const complaint = sandboxComplaint(command);
  if (!complaint) return [];
  progress(
    `${command} cannot use its sandbox here, so it runs without one, on our pages alone. It said: ${complaint}\n` +
      `To keep the sandbox, allow unprivileged user namespaces, or: ${aptInstall('chromium-sandbox')}`,
  );
  return [NO_SANDBOX];
}

export const currentChromium = (machine: Machine, fallback: Source): Source =>
  installedOr(
    fallback,
    `${machine.platform === 'linux' ? aptInstall('chromium') : 'install Chrome or Edge'}, or set CHROME_BIN`,
    () => locate(machine, CHROMIUM_LOCATIONS),
    (command) => ({
      version: browserVersion(machine, command),
      launch: {
        ...launchChromium(command, sandboxFlags(machine, command)),
        advice: 'or set CHROME_BIN to another Chrome, Edge or Chromium',
      },
    }),
  );
