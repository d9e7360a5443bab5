// node bundle-with.mjs TOOL ENTRY...: writes out/TOOL/ENTRY.js for each, minified where the tool does that.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const require = createRequire(new URL('../third-party/index.js', import.meta.url));

async function withWebpack(name, entry, file, rest) {
  const output = { path: path.dirname(file), filename: path.basename(file) };
  const stats = await promisify(require(name))({ mode: 'production', entry, output, ...rest });
  if (stats.hasErrors()) throw new Error(stats.toString());
}

const TOOLS = {
  async browserify(entry, file) {
    const bundler = require('browserify')(entry.replace(/\.js$/, '.cjs'));
    writeFileSync(file, await promisify(bundler.bundle.bind(bundler))());
  },
  'webpack-4': (entry, file) => withWebpack('webpack-4', entry, file),
  'webpack-5': (entry, file) => withWebpack('webpack', entry, file, { target: ['web', 'es5'] }),
  async rollup(input, file) {
    const plugins = [require('@rollup/plugin-node-resolve').nodeResolve()];
    await (await require('rollup').rollup({ input, plugins })).write({ file, format: 'iife' });
  },
  esbuild: (entry, outfile) =>
    require('esbuild').build({ entryPoints: [entry], outfile, bundle: true, target: 'es5' }),
  async vite(entry, file) {
    const { build } = await import(pathToFileURL(require.resolve('vite')).href);
    const lib = { entry, name: 'app', formats: ['iife'], fileName: () => path.basename(file) };
    await build({
      logLevel: 'error',
      build: { lib, target: 'chrome64', outDir: path.dirname(file), emptyOutDir: false },
    });
  },
};

const [tool, ...entries] = process.argv.slice(2);
mkdirSync(`out/${tool}`, { recursive: true });
for (const entry of entries)
  await TOOLS[tool](path.resolve(`${entry}.js`), path.resolve(`out/${tool}/${entry}.js`));
