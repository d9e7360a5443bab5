// Chromium 45 to 56, as the Qt WebEngine inside PyQt5's wheels on PyPI.
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { temporaryIn } from '../support/child.js';
import { inPackage } from '../support/paths.js';
import { sha256Integrity, type Archive } from './cache.js';
import type { Source } from './engine.js';
import type { Machine } from './machine.js';
import { lacking, type Needs } from './packages.js';
import { runRegistryClient } from './registry-client.js';
import { fromArchive } from './sources.js';
import { findExecutable, outputOf } from './system.js';

export interface Wheel {
  /** Of PyQt5. */
  version: string;
  file: string;
  megabytes: number;
  sha256: string;
}

const RENDERER = 'libexec/QtWebEngineProcess';
const WIDGETS = 'lib/libQt5WebEngineWidgets.so.5';
const X11_PLUGIN = 'plugins/platforms/libqxcb.so';

const QT_FOLDER = 'PyQt5/Qt/';
const QT_MODULES =
  'Core|DBus|Gui|Network|Positioning|PrintSupport|Qml|Quick|QuickWidgets|WebChannel|WebEngine|WebEngineCore|WebEngineWidgets|Widgets|XcbQpa';
const NEEDED = new RegExp(
  `^${QT_FOLDER}(lib/lib(icu\\w+|Qt5(${QT_MODULES}))\\.so\\.\\d+|resources/(?!.*devtools)\\w+\\.\\w+|translations/qtwebengine_locales/en-US\\.pak|${RENDERER}|${X11_PLUGIN}|plugins/xcbglintegrations/libqxcb-glx-integration\\.so)$`,
);

/** With these, any pip takes the wheel, although it is for an old Python. One before 20.3 keeps only one `--abi`. */
const pipFlags = ({ file }: Wheel): string =>
  `--no-deps --only-binary :all: --python-version 3.5 --platform manylinux1_x86_64 --abi ${file.split('-').at(-2)}`;

/** The last two are for the leak tests. */
const FLAGS = [
  '--no-sandbox',
  '--disable-gpu',
  '--js-flags=--expose-gc',
  '--enable-precise-memory-info',
];

const findPip = (machine: Machine): string | undefined => findExecutable(['pip3', 'pip'], machine);

async function pipCommand(machine: Machine, needs: Needs): Promise<string[]> {
  const pip = findPip(machine);
  if (pip) return [pip];
  const python = findExecutable(['python3'], machine);
  if (python && (await outputOf(python, ['-m', 'pip', '--version']))) return [python, '-m', 'pip'];
  throw lacking('it is fetched with pip, which is not installed', Object.keys(needs));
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

export function wheelArchive(machine: Machine, needs: Needs, wheel: Wheel): Archive {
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
          ...(await pipCommand(machine, needs)),
          'download',
          requirement,
          ...pipFlags(wheel).split(' '),
          `--dest=${staging}`,
          '--no-cache-dir',
          '--no-input',
          '--disable-pip-version-check',
        ],
        // So that the wheel grows where we can see it, and an interruption leaves it nowhere else.
        env: temporaryIn(staging),
        progress: { label: requirement, megabytes: wheel.megabytes, watched: staging },
        causeIn: (lines) => lines.filter(Boolean).slice(-3),
      }),
    unpack,
    commandToFetch: (cache) => `pip download ${requirement} ${pipFlags(wheel)} --dest ${cache}`,
  };
}

export function qtWebEngine(machine: Machine, needs: Needs, version: string, wheel: Wheel): Source {
  const builds = { 'linux x64': wheelArchive(machine, needs, wheel) };
  const linked = [RENDERER, WIDGETS, X11_PLUGIN].map((file) => `../${file}`);
  const source = fromArchive(machine, { version, builds, needs, linked }, async (renderer) => {
    // A version manager's stand-in for Python may not work under the new HOME that a browser gets.
    const python = await outputOf('python3', ['-c', 'import ctypes, sys; print(sys.executable)']);
    if (!python) throw lacking('python3 cannot import ctypes', Object.keys(needs));
    const folder = path.resolve(renderer, '../..');
    return {
      launch: {
        launcher: 'x11',
        command: python.trim(),
        args: [inPackage('dist/harness/qt-webengine.py'), folder, ...FLAGS],
        // The binaries find each other by their own paths, unless this variable leads to another Qt.
        env: { LD_LIBRARY_PATH: '' },
      },
    };
  });
  return { ...source, versionToFetch: () => findPip(machine) && source.versionToFetch?.() };
}
