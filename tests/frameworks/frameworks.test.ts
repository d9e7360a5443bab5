// `npm run frameworks`: the manual's recipes for four frameworks, from the tarball. They are too slow for CI.
import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { SHOWN, STORE, WORKS } from '../package/application.js';
import { packTarball } from '../package/tarball.js';
import { start } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { fetchNode } from '../support/nodes.js';
import { scratch } from '../support/scratch.js';
import { fileIn, serving, visit } from '../support/site.js';

/** It uses `AbortSignal.any` as it loads, and only in a browser. */
const USES_ANY = `if (typeof document === 'object') {
  let report;
  try { ${STORE.replace('export const outcome', 'report')} } catch (error) { report = String(error); }
  parent.postMessage(JSON.stringify(report), '*');
}`;

const PLUGIN = `import oncePolyfill from 'once-polyfill/vite';`;

const FRAMEWORKS = {
  Angular: {
    packages: [
      ...['cli', 'build'].map((name) => `@angular/${name}@22.3`),
      ...['core', 'common', 'compiler', 'compiler-cli', 'platform-browser'].map(
        (name) => `@angular/${name}@22.3`,
      ),
      'rxjs@7',
      'tslib@2',
    ],
    files: {
      'angular.json': `{ "version": 1, "projects": { "app": { "projectType": "application", "root": "", "architect": { "build": {
        "builder": "@angular/build:application",
        "options": { ${SHOWN['angular.json']}, "browser": "main.ts", "index": "index.html", "tsConfig": "tsconfig.json", "outputPath": "out" } } } } } }`,
      'tsconfig.json': `{ "compilerOptions": { "target": "es2022", "module": "preserve", "skipLibCheck": true }, "files": ["main.ts"] }`,
      'index.html': '<!doctype html><html><head></head><body><app-root></app-root></body></html>',
      'uses-any.js': USES_ANY,
      'main.ts': `// @ts-nocheck
        import './uses-any.js';
        import { Component } from '@angular/core';
        import { bootstrapApplication } from '@angular/platform-browser';
        @Component({ selector: 'app-root', template: 'Hello' }) export class App {}
        bootstrapApplication(App);`,
    },
    build: 'ng build',
    site: 'out/browser',
  },
  SvelteKit: {
    packages: [
      '@sveltejs/kit@3.7',
      '@sveltejs/adapter-static',
      '@sveltejs/vite-plugin-svelte',
      'svelte',
      'vite',
    ],
    files: {
      'vite.config.js': `${PLUGIN} import adapter from '@sveltejs/adapter-static'; import { sveltekit } from '@sveltejs/kit/vite';
        export default { plugins: [sveltekit({ adapter: adapter() }), oncePolyfill()] };`,
      'src/app.html': `<!doctype html><html><head>${SHOWN['src/app.html']}%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>`,
      'src/routes/+layout.js': 'export const prerender = true;',
      'src/routes/+page.svelte': `<script>import './uses-any.js';</script>Hello`,
      'src/routes/uses-any.js': USES_ANY,
    },
    assets: 'static',
    build: 'vite build',
    site: 'build',
    hasPlugin: true,
  },
  Astro: {
    packages: ['astro@7.5'],
    files: {
      'astro.config.js': `${PLUGIN} export default { vite: { plugins: [oncePolyfill()] } };`,
      'src/pages/index.astro': `<html><head>${SHOWN['Layout.astro']}</head><body><script>import '../uses-any.js';</script></body></html>`,
      'src/uses-any.js': USES_ANY,
    },
    assets: 'public',
    build: 'astro build',
    site: 'dist',
    hasPlugin: true,
  },
  Nuxt: {
    packages: ['nuxt@4.7'],
    files: {
      'nuxt.config.js': SHOWN['nuxt.config.js'],
      'app/app.vue': `<script setup>import './uses-any.js';</script><template>Hello</template>`,
      'app/uses-any.js': USES_ANY,
    },
    assets: 'public',
    build: 'nuxt generate',
    site: '.output/public',
  },
};

for (const [name, framework] of Object.entries<any>(FRAMEWORKS)) {
  describe(name, () => {
    let [cwd, printed] = ['', ''];

    before(async function () {
      this.timeout(900_000);
      cwd = scratch({ 'package.json': '{ "type": "module" }', ...framework.files });
      const env = {
        PATH: [path.dirname(await fetchNode(this, '24.24.0')), process.env.PATH].join(
          path.delimiter,
        ),
        NG_CLI_ANALYTICS: 'false',
        ASTRO_TELEMETRY_DISABLED: '1',
        NUXT_TELEMETRY_DISABLED: '1',
      };
      async function run(command: string, args: string[]) {
        const { code, output } = await start(command, args, { cwd, env }).ended;
        expect(code, output).to.equal(0);
        return output;
      }
      const packages = [await packTarball(), ...framework.packages];
      await run('npm', ['install', '--ignore-scripts', '--no-audit', ...packages]);
      for (const file of framework.assets ? ['loader', 'once-polyfill', 'abort-signal'] : [])
        cpSync(
          `${cwd}/node_modules/once-polyfill/dist/${file}.min.js`,
          `${cwd}/${framework.assets}/polyfill/${file}.min.js`,
        );
      printed = await run('npx', ['--no', ...framework.build.split(' ')]);
    });

    itIn(['chromium-108'], 'the polyfill runs before a module loads', async (inPage) => {
      const site = serving((file) =>
        fileIn(`${cwd}/${framework.site}`, file.replace(/\/$/, '/index.html')),
      );
      expect((await visit(inPage, site, '/')).outcome).to.eql(WORKS);
    });

    if (framework.hasPlugin)
      it('the Vite plugin warns that it reaches no page', () => {
        expect(printed.match(/no HTML page for the plugin/g)).to.have.length(1);
      });
  });
}
