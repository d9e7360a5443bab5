import { runToEnd } from '../support/child.js';
import { progress } from '../support/terminal.js';
import type { Archive } from './cache.js';
import type { Launch, Source } from './engine.js';
import { CHROMIUM_LOCATIONS, installedBrowser, locate } from './locations.js';
import type { Machine } from './machine.js';
import type { Needs } from './packages.js';
import { fromArchive, installedOr } from './sources.js';
import { borrowWhatIsLacking, type Spares } from './spare-libraries.js';
import { PROBE_SECONDS } from './system.js';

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

/**
 * Builds made for AWS Lambda run only as one process, and that rules out a sandbox. `spares` has the
 * libraries and the font that a bare system lacks.
 */
export const lambdaChromium = (
  machine: Machine,
  pinned: { version: string; archive: Archive; needs: Needs; spares: Spares },
): Source =>
  fromArchive(machine, { ...pinned, builds: { 'linux x64': pinned.archive } }, async (command) => ({
    launch: {
      ...launchChromium(command, ['--single-process', '--no-zygote', NO_SANDBOX]),
      env: await borrowWhatIsLacking(machine, pinned.spares),
    },
  }));

/** Containers, and distributions that restrict user namespaces, leave Chromium without one. */
async function sandboxFlags({ platform }: Machine, command: string): Promise<string[]> {
  if (platform !== 'linux' || chromiumFlags().includes(NO_SANDBOX)) return [];
  const { code, stderr } = await runToEnd(
    {
      command,
      hasOwnHome: true,
      args: (profile) => [
        ...chromiumFlags(),
        `--user-data-dir=${profile}`,
        '--dump-dom',
        'about:blank',
      ],
    },
    PROBE_SECONDS,
  );
  const complaint = code !== 0 && /.*(?:sandbox|namespace).*/i.exec(stderr)?.[0];
  if (!complaint) return [];
  progress(
    `${command} cannot use its sandbox here, so it runs without one, on our pages alone. It said: ${complaint.replace(/^\[.*?\] */, '')}\n` +
      `To keep the sandbox, allow unprivileged user namespaces, or install chromium-sandbox.`,
  );
  return [NO_SANDBOX];
}

export const currentChromium = (machine: Machine, packages: string[], fallback: Source): Source =>
  installedOr(
    installedBrowser(machine, CHROMIUM_LOCATIONS, packages, async (command) =>
      launchChromium(command, await sandboxFlags(machine, command)),
    ),
    () => locate(machine, CHROMIUM_LOCATIONS),
    fallback,
  );
