// Builds dist/harness: the command, its page scripts, and the suite in ES5.
import { chmodSync, copyFileSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import * as z from 'zod';
import { expectationsSchema, resultsSchema } from '../../harness/results/schema.js';
import { toJson, writeText } from '../../harness/support/files.js';
import { bundle, bundleForPages, type Bundle } from '../../harness/support/bundle.js';
import { writeExpectations } from '../causes/causes.js';
import { buildCatalog } from './catalog.js';

const OUT = 'dist/harness';

const PROGRAMS = {
  'harness.js': 'harness/bundle-entry.ts',
  'karma-process.js': 'harness/sessions/karma/process.ts',
  'emulator-process.js': 'harness/sessions/runtime/node-host.ts',
};

const PAGE_SCRIPTS = {
  'suite/prelude.js': 'tests/conformance/support/prelude.ts',
  'suite/suite.js': 'tests/conformance/support/register.ts',
  ...Object.fromEntries(
    [
      'bootstrap',
      'device',
      'karma-adapter',
      'language',
      'mocha-needs',
      'mocha-run',
      'needs-job',
      'phantomjs',
      'shell-host',
      'shell-runner',
      'shell-needs',
      'syntax-job',
      'report-filter',
      'worker-host',
    ].map((name) => [`page/${name}.js`, `harness/page/${name}.ts`]),
  ),
};

/** Every cell has to load these scripts. Our own keep their names, which stacks show. */
const compact = (code: string, minifyIdentifiers = false): string =>
  transformSync(code, {
    target: 'es5',
    minifyWhitespace: true,
    minifyIdentifiers,
    legalComments: 'none',
  }).code;

function licenceOf(folder: string): string {
  const names = readdirSync(folder);
  // Some packages keep their licence at the end of the README.
  const file =
    names.find((name) => /^licen[cs]e/i.test(name)) ?? names.find((name) => /^readme/i.test(name));
  if (!file) throw new Error(`${folder} has no licence file`);
  return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(path.join(folder, file), 'utf8')}`;
}

export function buildHarness(): void {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as { peerDependencies: object };
  const packages = new Set(['node_modules/mocha']);
  const save = (file: string, built: Bundle): void => {
    writeText(`${OUT}/${file}`, built.code);
    built.packages.forEach((folder) => packages.add(folder));
  };

  for (const [file, entry] of Object.entries(PROGRAMS)) {
    const external = Object.keys(manifest.peerDependencies);
    const options = { platform: 'node', target: 'node20', minifyWhitespace: true } as const;
    save(file, bundle({ ...options, entryPoints: [entry], external, lineLimit: 200 }));
  }
  save(
    'workerd-host.mjs',
    bundle({ entryPoints: ['harness/sessions/runtime/workerd-host.ts'], format: 'esm' }),
  );
  cpSync('harness/cli/starters', OUT, { recursive: true });
  chmodSync(`${OUT}/cli.js`, 0o755);
  for (const [file, entry] of Object.entries(PAGE_SCRIPTS)) {
    const built = bundleForPages({ entryPoints: [entry] });
    save(file, { ...built, code: compact(built.code) });
  }

  // Mocha 9 is the last whose browser build is ES5.
  writeText(
    `${OUT}/page/mocha.js`,
    compact(readFileSync('node_modules/mocha/mocha.js', 'utf8'), true),
  );
  cpSync('harness/engines/hosts', OUT, { recursive: true });
  copyFileSync('harness/reports/html.css', `${OUT}/html.css`);
  const catalog = buildCatalog();
  writeText(`${OUT}/suite/catalog.json`, JSON.stringify(catalog));
  writeExpectations(catalog.tests.map(({ id }) => id));
  for (const [name, schema] of Object.entries({
    results: resultsSchema,
    expectations: expectationsSchema,
  }))
    writeText(`docs/schemas/${name}.json`, toJson(z.toJSONSchema(schema, { io: 'input' })));
  writeText(`${OUT}/LICENSES.txt`, [...packages].toSorted().map(licenceOf).join('\n\n----\n\n'));
}
