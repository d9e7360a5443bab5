// Finds and starts each port of WebKit.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { inPackage } from '../support/paths.js';
import { condaArchive, type CondaPackage } from './conda.js';
import { npmArchive, type Download } from './download.js';
import type { Installed, Source } from './engine.js';
import { buildOf, type Machine } from './machine.js';
import type { Needs } from './packages.js';
import { fromArchive, unavailable } from './sources.js';
import { findExecutable, outputOf, versionIn } from './system.js';

const PHANTOMJS_FILES = {
  'linux x64': 'bin/linux/x64/phantomjs',
  'linux ia32': 'bin/linux/ia32/phantomjs',
  'darwin x64': 'bin/darwin/phantomjs',
  'darwin arm64': 'bin/darwin/phantomjs',
  'win32 x64': 'bin/win32/phantomjs.exe',
};

export function phantomjs(
  machine: Machine,
  needs: Needs,
  tarball: Omit<Download, 'files'>,
): Source {
  if (buildOf(machine) === 'darwin arm64' && !existsSync(machine.rosetta))
    return unavailable(
      'it needs Rosetta, which is not installed',
      'softwareupdate --install-rosetta',
    );
  const builds = Object.fromEntries(
    Object.entries(PHANTOMJS_FILES).map(([build, file]) => [
      build,
      npmArchive({ ...tarball, files: [file] }),
    ]),
  );
  const pinned = { version: tarball.version, builds, needs };
  return fromArchive(machine, pinned, (command) => ({
    launch: {
      launcher: 'process',
      command,
      args: [inPackage('dist/harness/page/phantomjs.js')],
      // Its OpenSSL cannot read a current configuration file.
      env: { OPENSSL_CONF: devNull },
    },
  }));
}

/** It makes its PDF, and ends, only after this long. */
const LIFETIME_MS = String(24 * 3600 * 1000);

/** Karma's own page needs `bind`, so this one opens ours directly. */
export const wkhtmltopdf = (
  machine: Machine,
  needs: Needs,
  version: string,
  conda: CondaPackage,
): Source =>
  fromArchive(
    machine,
    { version, builds: { 'linux x64': condaArchive(machine, conda, 'bin/wkhtmltopdf') }, needs },
    (program) => ({
      opener: {
        program,
        argsFor: (address) => [
          '-q',
          '--no-stop-slow-scripts',
          '--javascript-delay',
          LIFETIME_MS,
          address,
          devNull,
        ],
      },
    }),
  );

export async function findQtWebKit(): Promise<Installed | undefined> {
  // Debian's bindings belong to the system's Python, whichever comes first on PATH.
  const command = '/usr/bin/python3';
  const script = inPackage('dist/harness/qtwebkit.py');
  const version = await outputOf(command, [script, '--version']);
  if (!version) return undefined;
  return { version: versionIn(version), launch: { launcher: 'process', command, args: [script] } };
}

const ON_XVFB = { GDK_BACKEND: 'x11', NO_AT_BRIDGE: '1' };

export async function findWebKitGtk(machine: Machine): Promise<Installed | undefined> {
  const multiarch = existsSync('/usr/lib')
    ? readdirSync('/usr/lib').filter((name) => name.includes('-linux-'))
    : [];
  const candidates = ['/usr/libexec', ...multiarch.map((name) => `/usr/lib/${name}`)].flatMap(
    (folder) => ['4.1', '4.0'].map((api) => `${folder}/webkit2gtk-${api}/MiniBrowser`),
  );
  const command = findExecutable(['MiniBrowser', ...candidates], machine);
  if (!command || !findExecutable(['Xvfb'], machine)) return undefined;
  const env = { ...ON_XVFB, WEBKIT_DISABLE_COMPOSITING_MODE: '1' };
  // MiniBrowser wants a display even for this.
  const version = versionIn(await outputOf('xvfb-run', ['-a', command, '--version']));
  return { version, launch: { launcher: 'x11', command, args: [], env } };
}

const JAVAFX = '/usr/share/openjfx/lib';

export async function findJavaFx(machine: Machine): Promise<Installed | undefined> {
  // Only Debian's own Java looks for native libraries where Debian's OpenJFX keeps them.
  const command = findExecutable(['/usr/lib/jvm/default-java/bin/java'], machine);
  const properties = `${JAVAFX}/javafx.properties`;
  if (!command || !existsSync(properties) || !findExecutable(['Xvfb'], machine)) return undefined;
  // The host is one source file, which takes a JDK to run.
  if (!(await outputOf(command, ['--list-modules']))?.includes('jdk.compiler')) return undefined;
  const args = [
    '-Dprism.order=sw',
    '-XX:TieredStopAtLevel=1',
    '-XX:-UsePerfData',
    `--module-path=${JAVAFX}`,
    '--add-modules=javafx.web',
    inPackage('dist/harness/JavaFxHost.java'),
  ];
  return {
    version: versionIn(/javafx\.version=.*/.exec(readFileSync(properties, 'utf8'))?.[0]),
    launch: { launcher: 'x11', command, args, env: ON_XVFB },
  };
}

export async function findWpe(machine: Machine): Promise<Installed | undefined> {
  const command = findExecutable(['cog'], machine);
  // An unrelated Python tool has the same name.
  const version =
    command && /WPE WebKit .*/.exec((await outputOf(command, ['--version'])) ?? '')?.[0];
  if (!version) return undefined;
  const env = { LIBGL_ALWAYS_SOFTWARE: '1', DBUS_SESSION_BUS_ADDRESS: 'disabled:' };
  const args = ['--platform=headless', '--webprocess-failure=exit'];
  return { version: versionIn(version), launch: { launcher: 'process', command, args, env } };
}
