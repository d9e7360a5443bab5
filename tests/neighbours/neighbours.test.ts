// Real libraries in real legacy engines, loaded before us and after us.
import { expect } from 'chai';
import { bundled, LANGUAGE } from '../support/bundles.js';
import { itGives } from '../support/cases.js';
import { itIn, LEGACY, QT_CHROMIUMS } from '../support/engines.js';
import { library, POLYFILL } from '../support/page.js';
import { NEIGHBOURS, OPTIONS_WORK, useOptions } from './neighbours.js';

const LIT = [
  LANGUAGE,
  library('@webcomponents/template/template.min.js'),
  bundled(`import * as lit from 'lit-html-1'; self.lit = lit;`),
];

const litApp = () => {
  const { html, render } = (self as any).lit;
  const log: string[] = [];
  const root = document.body.appendChild(document.createElement('div'));
  const first = { handleEvent: () => log.push('first'), once: true };
  render(
    html(['<p @ping=', '><b @ping=', '></b></p>'], () => log.push('every'), first),
    root,
  );
  [1, 2].forEach(() => fire(root.querySelector('b')!));
  return log.join();
};

describe('neighbours', () => {
  for (const [name, { scripts, use, gives, engines = LEGACY, dropsSignal }] of Object.entries(
    NEIGHBOURS,
  )) {
    const orders = { before: [...scripts, POLYFILL], after: [POLYFILL, ...scripts] };
    for (const [order, page] of Object.entries(orders)) {
      const works =
        dropsSignal && order === 'after' ? OPTIONS_WORK.replace('not', 'signal,not') : OPTIONS_WORK;
      itIn(engines, `${name}, loaded ${order} us`, async (inPage) => {
        // One page serves both, since loading the neighbour is most of the cost.
        const both = `function (input, done) {
          var options = (${String(useOptions)})();
          var finish = (value) => done([options, value]), use = ${String(use)};
          var result = use(input, finish);
          if (result && result.then) result.then(finish, (error) => finish(String(error)));
          else if (use.length < 2) finish(result);
        }`;
        expect(await inPage(page, both as any)).to.eql([[works, works], gives]);
      });
    }
  }

  for (const [order, engines] of Object.entries({
    after: ['qtwebkit', ...QT_CHROMIUMS, 'chromium-64', 'chromium-80'],
    before: ['chromium-56', 'chromium-64', 'chromium-80'],
  }))
    itGives(`a lit-html app, loaded ${order} us`, {
      engines,
      [order]: LIT,
      use: litApp,
      gives: 'first,every,every',
    });

  itIn(
    ['qtwebkit'],
    'lit-html, loaded before us, has already decided to pass no options',
    async (inPage) => {
      const withoutUs = await inPage(LIT, litApp);
      expect(withoutUs).to.equal('first,every,first,every');
      expect(await inPage([...LIT, POLYFILL], litApp)).to.equal(withoutUs);
    },
  );
});
