// Real libraries in real legacy engines, loaded before us and after us.
import { expect } from 'chai';
import { bundled, LANGUAGE } from '../support/bundles.js';
import { itIn, LEGACY, QT_CHROMIUMS } from '../support/engines.js';
import { library, POLYFILL } from '../support/page.js';
import { NEIGHBOURS, OPTIONS_WORK, SHADY_DOM, useOptions } from './neighbours.js';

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
  itIn(
    ['phantomjs'],
    'the whole webcomponents bundle does not load even without us',
    async (inPage) => {
      const outcome = await inPage([LANGUAGE, SHADY_DOM], () => 'loaded').catch(String);
      expect(outcome).to.include('unconfigurable property');
    },
  );

  for (const [name, { scripts, use, gives, engines = LEGACY, dropsSignal }] of Object.entries(
    NEIGHBOURS,
  )) {
    const orders = { before: [...scripts, POLYFILL], after: [POLYFILL, ...scripts] };
    for (const [order, page] of Object.entries(orders)) {
      const works =
        dropsSignal && order === 'after' ? OPTIONS_WORK.replace('not', 'signal,not') : OPTIONS_WORK;
      itIn(engines, `${name}, loaded ${order} us`, async (inPage) => {
        expect(await inPage(page, use), 'the neighbour').to.eql(gives);
        expect(await inPage(page, useOptions), 'the options').to.eql([works, works]);
      });
    }
  }

  itIn(
    ['qtwebkit', ...QT_CHROMIUMS, 'chromium-64', 'chromium-80'],
    'a lit-html app, loaded after us',
    async (inPage) => {
      expect(await inPage([POLYFILL, ...LIT], litApp)).to.equal('first,every,every');
    },
  );

  itIn(
    ['chromium-56', 'chromium-64', 'chromium-80'],
    'a lit-html app, loaded before us',
    async (inPage) => {
      expect(await inPage([...LIT, POLYFILL], litApp)).to.equal('first,every,every');
    },
  );

  itIn(
    ['qtwebkit'],
    'lit-html, loaded before us, has already decided to pass no options',
    async (inPage) => {
      const withoutUs = await inPage(LIT, litApp);
      expect(withoutUs).to.equal('first,every,first,every');
      expect(await inPage([...LIT, POLYFILL], litApp)).to.equal(withoutUs);
    },
  );

  itIn(
    ['phantomjs'],
    'lit-html cannot render even without us, for want of templates',
    async (inPage) => {
      expect(await inPage(LIT, litApp).catch(String)).to.match(/NotSupportedError.* Template@/);
    },
  );
});
