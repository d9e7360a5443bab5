// Each neighbour, before us and after us, under the whole suite. `npm run neighbours` runs each in
// every older engine where it loads, and the other commands in one.
import { expect } from 'chai';
import type { Script } from '../../harness/sessions/job.js';
import { itIn, itSlowlyIn, LEGACY, useEngine } from '../support/engines.js';
import { POLYFILL } from '../support/page.js';
import { failuresWith } from '../support/suite.js';
import { NEIGHBOURS } from './neighbours.js';

/** What television apps ship. The other neighbours are tested in use alone. */
const IN_MATRIX = [
  'core-js 2',
  'core-js 3',
  'whatwg-fetch',
  'abortcontroller-polyfill',
  'dom4',
  'events-polyfill',
  'zone.js 0.11',
  'the whole webcomponents bundle',
  'the error reporter Raven',
  'the error reporter Sentry',
  'the on-device console vConsole',
  'the micro-frontend sandbox of qiankun',
];

/** Spreads the sample over the engines. */
const STRIDE = 7;

/** The tests that these scripts break by themselves, in unpatched Chromium or Firefox. */
async function brokenInCurrent(context: Mocha.Context, scripts: Script[]) {
  const broken: string[] = [];
  for (const id of ['chromium', 'firefox']) {
    const runner = await useEngine(context, id);
    const own = await failuresWith(runner, []);
    broken.push(...(await failuresWith(runner, scripts)).filter((test) => !own.includes(test)));
  }
  return broken;
}

describe('the suite beside a neighbour', () => {
  IN_MATRIX.forEach((name, index) => {
    const { scripts, engines = LEGACY } = NEIGHBOURS[name];
    const sample = [engines[(index * STRIDE) % engines.length]];
    const chosen = process.env.npm_lifecycle_event === 'neighbours' ? engines : sample;
    (index === 0 ? itIn : itSlowlyIn)(
      chosen,
      `${name} loses no test to us`,
      async (_, runner, context) => {
        const alone = await failuresWith(runner, scripts);
        const beside = [
          ...(await failuresWith(runner, [...scripts, POLYFILL])),
          ...(await failuresWith(runner, [POLYFILL, ...scripts])),
        ];
        const lost = beside.filter((id) => !alone.includes(id));
        const own = lost.length > 0 ? await brokenInCurrent(context, scripts) : [];
        expect(lost.filter((id) => !own.includes(id))).to.eql([]);
      },
    );
  });
});
