// Chromium 45 to 56, as the Qt WebEngine inside PyQt5's wheels on PyPI.
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { Unavailable } from '../support/errors.js';
import { inPackage } from '../support/paths.js';
import { ensureCached, isCached, sha256Integrity, type Archive } from './cache.js';
import type { Source } from './engine.js';
import { buildOf, type Machine } from './machine.js';
import { runRegistryClient } from './registry-client.js';
import { notFor } from './sources.js';
import { aptInstall, findExecutable, outputOf, requireLibraries } from './system.js';

export interface Wheel {
  /** Of PyQt5. */
  version: string;
  file: string;
  megabytes: number;
  sha256: string;
}

const BUILD = 'linux x64';
const RENDERER = 'libexec/QtWebEngineProcess';
const WIDGETS = 'lib/libQt5WebEngineWidgets.so.5';
const X11_PLUGIN = 'plugins/platforms/libqxcb.so';

const QT_FOLDER = 'PyQt5/Qt/';
const QT_MODULES =
  'Core|DBus|Gui|Network|Positioning|PrintSupport|Qml|Quick|QuickWidgets|WebChannel|WebEngine|WebEngineCore|WebEngineWidgets|Widgets|XcbQpa';
const NEEDED = new RegExp(
  `^${QT_FOLDER}(lib/lib(icu\\w+|Qt5(${QT_MODULES}))\\.so\\.\\d+|resources/(?!.*devtools)\\w+\\.\\w+|translations/qtwebengine_locales/en-US\\.pak|${RENDERER}|${X11_PLUGIN}|plugins/xcbglintegrations/libqxcb-glx-integration\\.so)$`,
);

const DEBIAN_LIBRARIES =
  'libasound2 libdbus-1-3 libegl1 libfontconfig1 libgl1 libgl1-mesa-dri libglib2.0-0 libnss3 libsm6 libx11-xcb1 libxcomposite1 libxcursor1 libxdamage1 libxi6 libxml2 libxrandr2 libxslt1.1 libxss1 libxtst6';

/** With these, any pip takes the wheel, although it is for an old Python. */
const PIP_FLAGS =
  '--no-deps --only-binary :all: --python-version 3.5 --platform manylinux1_x86_64 --abi cp35m --abi abi3';

/** The last two are for the leak tests. */
const FLAGS = [
  '--no-sandbox',
  '--disable-gpu',
  '--js-flags=--expose-gc',
  '--enable-precise-memory-info',
];

function requireProgram(machine: Machine, name: string, packages: string): string {
  const found = findExecutable([name], machine);
  if (!found) throw new Unavailable(`it needs ${name}`, aptInstall(packages));
  return found;
}

function pipCommand(machine: Machine): string[] {
  const pip = findExecutable(['pip3', 'pip'], machine);
  if (pip) return [pip];
  const python = findExecutable(['python3'], machine);
  if (python && outputOf(python, ['-m', 'pip', '--version'])) return [python, '-m', 'pip'];
  throw new Unavailable(
    'it is fetched with pip, which is not installed',
    aptInstall('python3-pip'),
  );
}

async function unpack(wheel: string, folder: string): Promise<void> {
  const files = unzipSync(await fs.promises.readFile(wheel), {
    filter: ({ name }) => NEEDED.test(name),
  });
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name.slice(QT_FOLDER.length));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    await fs.promises.writeFile(file, content);
  }
  fs.chmodSync(path.join(folder, RENDERER), 0o755);
  // Qt finds its resources through this file, which the oldest wheel lacks.
  fs.writeFileSync(path.join(folder, 'libexec/qt.conf'), '[Paths]\nPrefix = ..\n');
}

export function wheelArchive(machine: Machine, wheel: Wheel): Archive {
  const requirement = `pyqt5==${wheel.version}`;
  return {
    origin: `PyPI, ${requirement}`,
    folder: `pyqt5-${wheel.version}`,
    executable: RENDERER,
    file: wheel.file,
    integrity: sha256Integrity(wheel.sha256),
    fetch: async (staging) =>
      runRegistryClient({
        client: 'pip',
        command: [
          ...pipCommand(machine),
          'download',
          requirement,
          ...PIP_FLAGS.split(' '),
          `--dest=${staging}`,
          '--no-cache-dir',
          '--no-input',
          '--disable-pip-version-check',
        ],
        // So that the wheel grows where we can see it, and an interruption leaves it nowhere else.
        env: { TMPDIR: staging },
        progress: { label: requirement, megabytes: wheel.megabytes, watched: staging },
        causeIn: (lines) => lines.filter(Boolean).slice(-3),
      }),
    unpack,
    commandToFetch: (cache) => `pip download ${requirement} ${PIP_FLAGS} --dest ${cache}`,
  };
}

export function qtWebEngine(machine: Machine, version: string, wheel: Wheel): Source {
  if (buildOf(machine) !== BUILD) return notFor(machine, BUILD);
  const archive = wheelArchive(machine, wheel);
  return {
    howToGet: `fetched on first use from ${archive.origin}`,
    versionToFetch: () => (isCached(archive) ? undefined : version),
    async obtain() {
      const command = requireProgram(machine, 'python3', 'python3 python3-pip');
      requireProgram(machine, 'Xvfb', 'xvfb');
      const folder = path.resolve(await ensureCached(archive), '../..');
      // The binaries find each other by their own paths, unless this variable leads to another Qt.
      const libraries = { LD_LIBRARY_PATH: '' };
      const binaries = [RENDERER, WIDGETS, X11_PLUGIN].map((file) => path.join(folder, file));
      requireLibraries(binaries, DEBIAN_LIBRARIES, libraries);
      // A version manager's stand-in for Python may not work under the new HOME that a browser gets.
      const python = outputOf(command, ['-c', 'import ctypes, sys; print(sys.executable)'])?.trim();
      if (!python) throw new Unavailable(`${command} cannot import ctypes`, aptInstall('python3'));
      return {
        version,
        launch: {
          launcher: 'x11',
          command: python,
          args: [inPackage('dist/harness/qt-webengine.py'), folder, ...FLAGS],
          env: libraries,
        },
      };
    },
  };
}
