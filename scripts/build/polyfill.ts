// Builds what ships to pages: the script files, the ESM and CommonJS modules, and their types.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { transform } from 'esbuild';
import { rollup, type Plugin } from 'rollup';
import { minify } from 'terser';
import { lowerToEs5 } from '../../harness/support/es5.js';

const ENTRIES = 'polyfill/entries';

const SCRIPTS: { entry: string; file?: string; global?: string }[] = [
  { entry: 'once-polyfill' },
  { entry: 'listener-options' },
  { entry: 'constructors' },
  { entry: 'abort-signal' },
  { entry: 'function-once' },
  { entry: 'function-prototype-once' },
  { entry: 'runtime' },
  { entry: 'ponyfill', global: 'OncePonyfill' },
  { entry: 'helpers', file: 'once-helpers', global: 'OnceHelpers' },
];

/** Functions whose `name` pages can read. */
const PUBLIC_NAMES = `addEventListener removeEventListener dispatchEvent preventDefault Event
  CustomEvent EventTarget AbortController AbortSignal abort timeout any throwIfAborted fetch Request
  stopImmediatePropagation initEvent initCustomEvent clone once stopPropagation composedPath MediaQueryList MediaQueryListEvent matchMedia addListener removeListener`.split(
  /\s+/,
);

const typescript: Plugin = {
  name: 'typescript',
  resolveId: (source, importer) =>
    importer ? path.resolve(path.dirname(importer), source.replace(/\.js$/, '.ts')) : null,
  transform(code, id) {
    const lowered = lowerToEs5(code, id, true);
    return { code: lowered.code, map: lowered.map ?? null };
  },
};

/** esbuild lowers `?.` and `||=` without the temporary variables that SWC would add. It drops comments. */
const newerOperators: Plugin = {
  name: 'newer-operators',
  transform: (code, id) =>
    transform(code, { loader: 'ts', target: 'es2019', sourcefile: id, sourcemap: true }),
};

/** Rollup drops a function's own "use strict", but keeps a directive that it does not know. */
const keepStrictFunctions: Plugin = {
  name: 'keep-strict-functions',
  transform: (code) => ({ code: code.replace(/(?<=['"])use strict/g, 'USE STRICT'), map: null }),
  renderChunk: (code) => ({ code: code.replaceAll('USE STRICT', 'use strict'), map: null }),
};

const terser: Plugin = {
  name: 'terser',
  async renderChunk(code) {
    const output = await minify(code, {
      ecma: 5,
      compress: { passes: 3 },
      keep_fnames: new RegExp(`^(${PUBLIC_NAMES.join('|')})$`),

      sourceMap: true,
    });
    return { code: output.code!, map: output.map as string };
  },
};

async function buildScripts(): Promise<void> {
  for (const { entry, file = entry, global } of SCRIPTS) {
    const bundle = await rollup({
      input: `${ENTRIES}/${entry}.ts`,
      plugins: [newerOperators, typescript, keepStrictFunctions],
    });
    await bundle.write({
      file: `dist/${file}.min.js`,
      format: 'iife',
      // Old WebKit is far slower with a strict function's `arguments`, which every listener call uses.
      strict: !!global,
      sourcemap: true,
      plugins: [terser],
      ...(global && { name: global }),
    });
  }
}

async function buildModules(): Promise<void> {
  const entries = readdirSync(ENTRIES);
  const bundle = await rollup({
    input: entries.map((entry) => `${ENTRIES}/${entry}`),
    plugins: [typescript],
  });
  const tsc = path.join(path.dirname(require.resolve('typescript/package.json')), 'bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'polyfill/tsconfig.json'], { stdio: 'inherit' });
  cpSync('dist/cjs', 'dist/esm', { recursive: true });

  const sideEffects = entries
    .filter((entry) => !['install.ts', 'helpers.ts', 'ponyfill.ts'].includes(entry))
    .map((entry) => `./entries/${entry.replace(/\.ts$/, '.js')}`);
  for (const [format, type] of [
    ['esm', 'module'],
    ['cjs', 'commonjs'],
  ] as const) {
    const dir = `dist/${format}`;
    await bundle.write({
      dir,
      format,
      preserveModules: true,
      preserveModulesRoot: 'polyfill',
      sourcemap: true,
    });
    writeFileSync(`${dir}/package.json`, JSON.stringify({ type, sideEffects }));
  }
}

/** Browserify and webpack 4 do not read `exports`, and look for a folder of each entry's name. */
function buildEntryFolders(): void {
  for (const name of readdirSync(ENTRIES).map((entry) => path.basename(entry, '.ts'))) {
    if (name === 'once-polyfill' || name === 'node') continue;
    const manifest = {
      main: `../dist/cjs/entries/${name}.js`,
      module: `../dist/esm/entries/${name}.js`,
      types: `../dist/cjs/entries/${name}.d.ts`,
    };
    mkdirSync(name, { recursive: true });
    writeFileSync(`${name}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
  }
}

export async function buildPolyfill(): Promise<void> {
  buildEntryFolders();
  await buildScripts();
  await buildModules();
}
