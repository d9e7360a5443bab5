// Each quirk earns its place: the test that it names fails once the quirk is taken out.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { runCell } from '../../harness/matrix/cell.js';
import { lowerToEs5 } from '../../harness/support/es5.js';
import { start } from '../support/command.js';
import { itIn, itSlowlyIn } from '../support/engines.js';
import { POLYFILL } from '../support/page.js';
import { scratch } from '../support/scratch.js';
import { failuresWith } from '../support/suite.js';

const FOLDER = 'polyfill/browser/quirks';
const NOTHING = '() => {}';

/** For each quirk, an engine that needs it, and what its exports would be without it. */
const WITHOUT: Record<string, [engine: string, exports: Record<string, string>, scope?: 'worker']> =
  {
    'composed-path': ['qtwebkit', { supplyComposedPath: NOTHING }],
    'document-open': ['chromium-53', { dropErasedTwin: NOTHING }],
    'early-listeners': ['chromium-45', { removeEarlyCapture: NOTHING, removeEarlyTwin: NOTHING }],
    interceptors: ['chromium-53', { addInterceptedOwners: NOTHING }],
    'late-fetch': ['phantomjs', { awaitFetch: `() => ${NOTHING}` }],
    'lost-bodies': ['firefox-91', { erroredBodyOf: '() => null' }],
    'lost-reasons': ['chromium-121', { isChromiumBefore124: '() => false' }],
    'method-families': ['phantomjs', { findMethodOwners: '() => [Node.prototype]' }],
    'missing-handle-event': ['chromium-80', { reportMissingHandleEvent: NOTHING }],
    'monitors-copies': ['chromium-64', { noteEarlyCopy: NOTHING }],
    'other-libraries-targets': ['chromium-53', { addPolyfillOwners: NOTHING }],
    'page-promises': [
      'chromium-80',
      {
        capturePromises:
          '() => ({ react: (promise, a, b) => promise.then(a, b), create: (executor) => new Promise(executor) })',
      },
    ],
    'port-targets': ['phantomjs', { supportPortTargets: '() => (blank) => blank' }],
    'removed-frames': [
      'chromium-80',
      {
        inRealmOf: '(_, steps) => steps',
        applyInRealmOf: '(_, method, receiver, args) => method.apply(receiver, args)',
      },
    ],
    'return-value': ['chromium-64', { guardReturnValue: NOTHING, restoreCanceledFlag: NOTHING }],
    'shared-prototype': [
      'phantomjs',
      { createSharedPrototype: '() => Object.create(MessagePort.prototype)' },
    ],
    'stalled-connections': ['chromium-64', { markFetchAsPolyfill: NOTHING }],
    'uncancellable-piping': ['chromium-64', { relayPipes: NOTHING }],
    'uncancellable-reading': ['chromium-64', { canStopTransfer: '() => false' }],
    'worker-stop-flag': ['qtwebkit', { showStopFlag: NOTHING }, 'worker'],
  };

const sourceOf = (quirk: string) => readFileSync(`${FOLDER}/${quirk}.ts`, 'utf8');

/** With no replacements, it is the control. */
async function buildWith(quirk: string, replacements: Record<string, string>) {
  let contents = sourceOf(quirk);
  for (const [name, plain] of Object.entries(replacements)) {
    const declaration = new RegExp(`export (function|const) ${name}\\b`);
    expect(contents).to.match(declaration);
    contents = `${contents.replace(declaration, `$1 unused_${name}`)}\nexport const ${name} = ${plain};`;
  }
  const { outputFiles } = await build({
    entryPoints: ['polyfill/entries/once-polyfill.ts'],
    bundle: true,
    write: false,
    target: 'es2017',
    tsconfigRaw: '{}',
    plugins: [
      {
        name: 'without',
        setup: ({ onLoad }) =>
          onLoad({ filter: new RegExp(`quirks.${quirk}\\.ts$`) }, () => ({
            contents,
            loader: 'ts',
          })),
      },
    ],
  });
  return `(function () {${lowerToEs5(outputFiles[0].text, 'without.js', true).code}})();`;
}

async function passesInSuite(
  runner,
  code: string,
  id: string,
  scope: 'window' | 'worker' = 'window',
) {
  const subject = { id: 'subject', files: [{ name: 'polyfill', code }] };
  const { results } = await runCell(runner, { subject, scope }, loadCatalog([], [id]).tests);
  return results[0].status === 'pass';
}

/** How the project's tests with these words in their title fare. */
async function outcomesAmong(title: string, engine: string, code: string) {
  const env = {
    MOCHA_POLYFILL: path.join(scratch({ 'polyfill.js': code }), 'polyfill.js'),
    ONCE_ONLY_ENGINES: engine,
  };
  const files = ['tests/polyfill', 'tests/neighbours']
    .flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`))
    .filter((file) => file.endsWith('.test.ts') && readFileSync(file, 'utf8').includes(title));
  // Its titles are put together from parts.
  files.push('tests/neighbours/neighbours.test.ts');
  const args = ['node_modules/mocha/bin/_mocha', '--reporter=json', '--fgrep', title, ...files];
  const { stdout } = await start(process.execPath, args, { cwd: process.cwd(), env }).ended;
  const { passes, failures } = JSON.parse(stdout);
  return { passes: passes.length, errors: failures.map(({ err }) => err.name ?? err.stack) };
}

describe('each quirk', () => {
  it('is tried here, and says who needs it', () => {
    expect(readdirSync(FOLDER)).to.eql(Object.keys(WITHOUT).map((quirk) => `${quirk}.ts`));
    for (const quirk of Object.keys(WITHOUT))
      expect(sourceOf(quirk)).to.match(/^\/\/ Needed by: .+\n\/\/ Shown by: /m);
  });

  itSlowlyIn(['phantomjs', 'chromium-53'], 'is built here as it is shipped', async (_, runner) => {
    const code = await buildWith('shared-prototype', {});
    expect(await failuresWith(runner, [{ code }])).to.eql(await failuresWith(runner, [POLYFILL]));
  });

  for (const [quirk, [engine, replacements, scope]] of Object.entries(WITHOUT)) {
    const test = async (inPage, runner) => {
      const [, quote, name] = /^\/\/ Shown by: (["`])(.+)\1$/m.exec(sourceOf(quirk))!;
      const code = await buildWith(quirk, replacements);
      // A build that throws as it loads would fail every test.
      expect(await inPage([{ code }], () => typeof (Function as any).once)).to.equal('function');
      const control = await buildWith(quirk, {});
      if (quote === '"') {
        const { passes, errors } = await outcomesAmong(name, engine, control);
        expect([passes > 0, errors], 'the control').to.eql([true, []]);
        // An exception, or a browser that did not start, proves nothing.
        expect((await outcomesAmong(name, engine, code)).errors.join()).to.include(
          'AssertionError',
        );
      } else
        expect([
          await passesInSuite(runner, control, name, scope),
          await passesInSuite(runner, code, name, scope),
        ]).to.eql([true, false]);
    };
    (quirk === 'port-targets' ? itIn : itSlowlyIn)(
      [engine],
      `is missed by its test when it is taken out: ${quirk}`,
      test,
    );
  }
});
