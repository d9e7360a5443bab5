// The tarball, in the hands of old and new bundlers and compilers.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { linkFolder } from '../support/scratch.js';
import { IMPORTS } from '../../scripts/entries.js';
import { succeed } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { dist, THIRD_PARTY } from '../support/page.js';
import { describeSlowly, itSlowly } from '../support/tiers.js';
import { installInNewProject, packTarball } from './tarball.js';

const PARTS = IMPORTS.filter(({ kind, subpath }) => kind === 'patch' && subpath !== '.').map(
  ({ name }) => name,
);
const KEEP = 'self.detect = api.detect; self.once = helpers.once;';

/** Each as an ES module and, for browserify, as CommonJS. */
const APPS = {
  whole: [''],
  parts: PARTS.map((name) => `/${name}`),
  newer: ['/abort-signal'],
};

function sourcesOf(name: string, subpaths: string[]) {
  return {
    [`${name}.js`]: `${subpaths.map((each) => `import 'once-polyfill${each}';`).join('')}
      import * as api from 'once-polyfill/install'; import * as helpers from 'once-polyfill/helpers'; ${KEEP}`,
    [`${name}.cjs`]: `${subpaths.map((each) => `require('once-polyfill${each}');`).join('')}
      var api = require('once-polyfill/install'), helpers = require('once-polyfill/helpers'); ${KEEP}`,
  };
}

const whatIsInstalled = () => {
  const { detect, once } = self as any;
  const support = detect(self);
  return [
    Object.keys(support).filter((name) => !support[name]),
    'once' in Function.prototype,
    once(() => 7)(),
  ];
};

const IN_NODE = `import 'once-polyfill';
  import * as ours from 'once-polyfill/ponyfill';
  import { setTimeout } from 'timers/promises';
  const controller = new ours.AbortController();
  setTimeout(1, 0, { signal: controller.signal });
  ours.AbortSignal.any([new AbortController().signal]);
  export const asNodes: [EventTarget, Event, AbortController] = [new ours.EventTarget(), new ours.Event('a'), controller];`;

describe('build tools', function () {
  this.timeout(600_000);
  let cwd: string;

  before(async () => {
    const consumer = readFileSync('tests/package/consumer.ts');
    cwd = await installInNewProject(await packTarball(), {
      ...Object.assign(
        {},
        ...Object.entries(APPS).map(([name, subpaths]) => sourcesOf(name, subpaths)),
      ),
      'consumer.mts': consumer,
      'consumer.cts': consumer,
      'consumer.ts': consumer,
      'bare.ts': `import 'once-polyfill'; import 'once-polyfill/runtime'; import 'once-polyfill/ponyfill'; Function.once(String);`,
      'in-node.ts': IN_NODE,
    });
    linkFolder(path.resolve(THIRD_PARTY, '@types'), `${cwd}/node_modules/@types`);
  });

  for (const tool of ['browserify', 'webpack-4', 'webpack-5', 'rollup', 'esbuild', 'vite']) {
    (/webpack-4|vite/.test(tool) ? describeSlowly : describe)(tool, () => {
      const bundleOf = (name: string) => ({
        code: readFileSync(`${cwd}/out/${tool}/${name}.js`, 'utf8'),
      });
      before(() =>
        succeed(
          process.execPath,
          [path.resolve('tests/package/bundle-with.mjs'), tool, ...Object.keys(APPS)],
          cwd,
        ),
      );

      // Vite does not write ES5.
      itIn(
        tool === 'vite' ? ['chromium-64'] : ['phantomjs', 'chromium-64'],
        'keeps every installing entry',
        async (inPage) => {
          expect(await inPage([bundleOf('whole')], whatIsInstalled)).to.eql([[], false, 7]);
          expect(await inPage([bundleOf('parts')], whatIsInstalled)).to.eql([[], true, 7]);
        },
      );

      itIn(['chromium-92'], 'keeps abort-signal', async (inPage) => {
        expect(await inPage([bundleOf('newer')], whatIsInstalled)).to.eql([
          ['functionOnce'],
          false,
          7,
        ]);
      });

      if (tool === 'browserify') return;
      it('drops the helpers that are not used', () => {
        const hasOf = (code: string) =>
          [
            'called twice',
            'MutationObserver',
            'IntersectionObserver',
            'data-once',
            'jquery-once',
          ].map((sign) => code.includes(sign));
        expect(hasOf(dist('once-helpers').code)).to.eql(Array(5).fill(true));
        expect(hasOf(bundleOf('whole').code)).to.eql([true, false, false, false, false]);
      });
    });
  }

  const COMPILERS = {
    [`${THIRD_PARTY}/typescript-4`]: ['node', 'node16', 'nodenext'],
    [`${THIRD_PARTY}/typescript-5`]: ['node10', 'nodenext', 'bundler'],
    'node_modules/typescript': ['node16', 'nodenext', 'bundler'],
  };
  for (const [folder, resolutions] of Object.entries(COMPILERS)) {
    for (const resolution of resolutions) {
      const title = `${path.basename(folder)} compiles our types with ${resolution} resolution`;
      (resolution === resolutions[0] ? it : itSlowly)(title, async () => {
        const isNodes = /^node(16|next)/.test(resolution);
        const flags = `--noEmit --strict --types jquery --target es2017 --lib es2017,dom --moduleResolution ${resolution} --module ${isNodes ? resolution : 'esnext'}`;
        const files = isNodes ? ['consumer.mts', 'consumer.cts'] : ['consumer.ts'];
        expect(
          await succeed(
            process.execPath,
            [path.resolve(folder, 'bin/tsc'), ...flags.split(' '), ...files],
            cwd,
          ),
        ).to.equal('');
      });
    }
  }

  for (const [file, title, types] of [
    ['bare.ts', "with neither the DOM's nor Node's", 'none'],
    ['in-node.ts', "beside Node's, without the DOM's", 'node'],
  ]) {
    it(`our types compile ${title}`, async () => {
      const compilerOptions = {
        noEmit: true,
        strict: true,
        lib: ['es2022'],
        module: 'nodenext',
        types: types === 'node' ? [types] : [],
        typeRoots: [path.resolve('node_modules/@types')],
      };
      const project = path.join(cwd, `${types}.json`);
      writeFileSync(project, JSON.stringify({ compilerOptions, files: [file] }));
      const tsc = path.resolve('node_modules/typescript/bin/tsc');
      expect(await succeed(process.execPath, [tsc, '-p', project], cwd)).to.equal('');
    });
  }
});
