// Builds what ships to pages: the script files, the ESM and CommonJS modules, and their types.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { transform } from 'esbuild';
import { rollup, type Plugin } from 'rollup';
import { minify } from 'terser';
import { lowerToEs5 } from '../../harness/support/es5.js';
import { toJson } from '../../harness/support/files.js';
import manifest from '../../package.json';
import { moduleOf, MODULES, SCRIPTS } from '../entries.js';
import { importsOf } from '../syntax.js';

const BANNER = `/*! ${manifest.name} ${manifest.version} ${manifest.license} */`;

/** The package has the TypeScript that the maps lead to. */
const MAPS = { sourcemap: true, sourcemapExcludeSources: true };

const sourceOf = (name: string): string => `polyfill/entries/${name}.ts`;

const FORMATS = { esm: 'module', cjs: 'commonjs' } as const;

/** Functions whose `name` pages can read. */
const PUBLIC_NAMES = `addEventListener removeEventListener dispatchEvent preventDefault Event
  CustomEvent EventTarget AbortController AbortSignal abort timeout any throwIfAborted fetch Request
  stopImmediatePropagation initEvent initCustomEvent clone once stopPropagation composedPath MediaQueryList MediaQueryListEvent DOMException matchMedia addListener removeListener`.split(
  /\s+/,
);

const integrityOf = (file: string, algorithm: string): string =>
  `${algorithm}-${createHash(algorithm)
    .update(readFileSync(`dist/${file}`))
    .digest('base64')}`;

/** The modules whose values only the build knows. */
const FILLED_IN: Record<string, (() => string) | undefined> = {
  'platform/release.ts': () => `export const RELEASE = '${manifest.version}';`,
  'install/loader/hashes.ts'() {
    const hashes = ['once-polyfill', 'abort-signal'].map((name) => [
      name,
      integrityOf(`${name}.min.js`, 'sha256'),
    ]);
    return `export const HASHES = ${JSON.stringify(Object.fromEntries(hashes))};`;
  },
};

const typescript: Plugin = {
  name: 'typescript',
  resolveId: (source, importer) =>
    importer ? path.resolve(path.dirname(importer), source.replace(/\.js$/, '.ts')) : null,
  load: (id) => FILLED_IN[path.relative('polyfill', id).replaceAll(path.sep, '/')]?.() ?? null,
  transform(code, id) {
    const lowered = lowerToEs5(code, id, true);
    return { code: lowered.code, map: lowered.map ?? null };
  },
};

/** esbuild lowers `?.` and `||=` without the temporary variables that SWC would add. It drops comments. */
const newerOperators: Plugin = {
  name: 'newer-operators',
  transform: (code, id) =>
    transform(code, {
      loader: 'ts',
      target: 'es2019',
      supported: { 'import-meta': true },
      sourcefile: id,
      sourcemap: true,
    }),
};

/** Rollup drops a function's own "use strict", but keeps a directive that it does not know. */
const keepStrictFunctions: Plugin = {
  name: 'keep-strict-functions',
  transform: (code) => ({ code: code.replace(/(?<=['"])use strict/g, 'USE STRICT'), map: null }),
  renderChunk: (code) => ({ code: code.replaceAll('USE STRICT', 'use strict'), map: null }),
};

const terser = (mayInline: boolean): Plugin => ({
  name: 'terser',
  async renderChunk(code) {
    const output = await minify(code, {
      ecma: 5,
      // Inlining functions that have parameters makes the files larger.
      compress: { passes: 3, inline: 1, reduce_funcs: mayInline, pure_getters: true },
      keep_fnames: new RegExp(`^(${PUBLIC_NAMES.join('|')})$`),
      format: { comments: false, preamble: BANNER },
      sourceMap: true,
    });
    return { code: output.code!, map: output.map as string };
  },
});

/** Each script, its unminified twin, and the hashes of all for `<script integrity>`. */
async function buildScripts(): Promise<void> {
  const hashes: Record<string, string> = {};
  for (const { name: entry, script: file, global, mayInline = false } of SCRIPTS) {
    const bundle = await rollup({
      input: sourceOf(entry),
      plugins: [newerOperators, typescript, keepStrictFunctions],
    });
    const forms = {
      [`${file}.js`]: {},
      [`${file}.min.js`]: { ...MAPS, plugins: [terser(mayInline)] },
    };
    for (const [name, form] of Object.entries(forms)) {
      await bundle.write({
        file: `dist/${name}`,
        format: 'iife',
        // Old WebKit is far slower with a strict function's `arguments`, which every listener call uses.
        strict: !!global,
        banner: BANNER,
        ...form,
        ...(global && { name: global }),
      });
      hashes[name] = integrityOf(name, 'sha384');
    }
  }
  writeFileSync('dist/integrity.json', toJson(hashes));
}

function tsc(...args: string[]): void {
  const program = path.join(path.dirname(require.resolve('typescript/package.json')), 'bin/tsc');
  execFileSync(process.execPath, [program, ...args], { stdio: 'inherit' });
}

/** Leaves out the declarations that no entry leads to. */
function buildTypes(): void {
  tsc('-p', 'polyfill');
  tsc('-p', 'plugins');
  const needed = new Set(MODULES.map(({ name }) => `entries/${name}.d.ts`));
  for (const file of needed) {
    for (const format in FORMATS) cpSync(`dist/types/${file}`, `dist/${format}/${file}`);
    for (const target of importsOf(`dist/types/${file}`))
      needed.add(path.posix.join(file, '..', target.replace(/\.js$/, '.d.ts')));
  }
  for (const { name } of MODULES.filter(({ kind }) => kind === 'plugin')) {
    const file = `${moduleOf(name, 'cjs')}.d.ts`;
    const declared = readFileSync(file, 'utf8')
      .replace(/^export default function \w+/m, 'declare function plugin')
      .replace('export {};', '');
    writeFileSync(
      file,
      `${declared}declare namespace plugin { export { plugin as default }; }\nexport = plugin;\n`,
    );
  }
  rmSync('dist/types', { recursive: true });
}

async function buildModules(): Promise<void> {
  const namesOf = (...kinds: string[]): string[] =>
    MODULES.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
  const forPages = await rollup({
    input: namesOf('patch', 'library').map(sourceOf),
    plugins: [typescript],
  });
  const forTools = await rollup({
    input: namesOf('plugin').map((name) => `plugins/${name}.ts`),
    external: /^node:/,
    plugins: [newerOperators],
  });
  const sideEffects = namesOf('patch').map((name) => `./entries/${name}.js`);
  for (const format of ['esm', 'cjs'] as const) {
    const dir = `dist/${format}`;
    await forPages.write({
      dir,
      format,
      preserveModules: true,
      preserveModulesRoot: 'polyfill',
      ...MAPS,
    });
    // `require` gives the plugin itself, which is its own `default` too.
    const footer = format === 'cjs' ? 'module.exports.default = module.exports;' : '';
    await forTools.write({ dir: `${dir}/entries`, format, footer });
    writeFileSync(`${dir}/package.json`, JSON.stringify({ type: FORMATS[format], sideEffects }));
  }
}

export async function buildPolyfill(): Promise<void> {
  await buildScripts();
  await buildModules();
  buildTypes();
}
