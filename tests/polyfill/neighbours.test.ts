// Real libraries in real legacy engines, loaded before us and after us.
import { expect } from 'chai';
import type { Script } from '../../harness/sessions/job.js';
import { bundled } from '../support/bundles.js';
import { itIn, LEGACY, type InPage } from '../support/engines.js';
import { library, POLYFILL, script } from '../support/page.js';

/** Every option, on a node and on a constructed target. */
const useOptions = () =>
  [document.body.appendChild(document.createElement('div')), new EventTarget()].map((target) => {
    const controller = new AbortController();
    const log: string[] = [];
    const [once, removed] = ['once', 'removed'].map((name) => () => log.push(name));
    target.addEventListener('ping', once, { once: true });
    target.addEventListener('ping', once);
    target.addEventListener('ping', () => log.push('plain'));
    target.addEventListener('ping', removed, { once: true });
    target.removeEventListener('ping', removed);
    target.addEventListener('tied', () => log.push('signal'), { signal: controller.signal });
    target.addEventListener('calm', (event) => event.preventDefault(), { passive: true });
    fire(target);
    fire(target, 'tied');
    controller.abort();
    fire(target);
    fire(target, 'tied');
    log.push(fire(target, 'calm') ? 'not canceled' : 'canceled');
    return log.join();
  });
const OPTIONS_WORK = 'once,plain,signal,plain,not canceled';

/** What most of the neighbours need in PhantomJS. */
const LANGUAGE = bundled(
  ['symbol', 'object', 'array', 'string', 'map', 'set', 'weak-map', 'promise']
    .map((part) => `require('core-js/es/${part}');`)
    .join(''),
);

/** In QtWebKit, with us or without, one of core-js's own feature tests reports this a little later. */
const ignoreCoreJsReport = script(() => {
  const { onerror } = self;
  self.onerror = null;
  addEventListener(
    'error',
    (event) => /promise capability/.test(event.message) && event.stopImmediatePropagation(),
    false,
  );
  self.onerror = onerror;
});

const SHADY_DOM = library('@webcomponents/webcomponentsjs/webcomponents-bundle.js');

interface Neighbour {
  scripts: Script[];
  engines?: string[];
  /** Uses the neighbour itself. */
  use: Parameters<InPage>[1];
  gives: unknown;
}

const NEIGHBOURS: Record<string, Neighbour> = {
  'core-js': {
    scripts: [ignoreCoreJsReport, bundled(`require('core-js/stable');`)],
    use: () =>
      Promise.resolve(AbortSignal.any(new Set([AbortSignal.abort()]) as any)).then(({ reason }) => [
        reason.name,
        reason instanceof DOMException,
      ]),
    gives: ['AbortError', true],
  },
  jQuery: {
    scripts: [library('jquery/dist/jquery.min.js')],
    use: () => {
      const log: string[] = [];
      const button = (self as any).jQuery('<button>').appendTo('body');
      button.one('click', () => log.push('one')).on('click', () => (log.push('on'), false));
      const results = [fire(button[0], 'click'), fire(button[0], 'click')];
      button.off('click');
      return [log, results, fire(button[0], 'click')];
    },
    gives: [['one', 'on', 'on'], [false, false], true],
  },
  'zone.js': {
    scripts: [LANGUAGE, library('zone.js-es5/bundles/zone.umd.js')],
    use: () => {
      const { Zone } = self as any;
      const zones: string[] = [];
      const node = document.createElement('div');
      Zone.current.fork({ name: 'app' }).run(() => {
        node.addEventListener('ping', () => zones.push(Zone.current.name), { once: true });
        node.addEventListener('ping', () => zones.push(Zone.current.name));
      });
      fire(node);
      fire(node);
      return zones;
    },
    gives: ['app', 'app', 'app'],
  },
  'abortcontroller-polyfill': {
    scripts: [library('abortcontroller-polyfill/dist/polyfill-patch-fetch.js')],
    use: () => {
      const controller = new AbortController();
      let calls = 0;
      controller.signal.addEventListener('abort', () => calls++);
      controller.abort('why');
      return [calls, controller.signal.aborted, controller.signal.reason];
    },
    gives: [1, true, 'why'],
  },
  'the webcomponents platform polyfills': {
    scripts: [LANGUAGE, library('@webcomponents/webcomponentsjs/bundles/webcomponents-pf_dom.js')],
    use: () => {
      const node = document.createElement('div') as any;
      node.append('a', 'b');
      node.addEventListener('ping', (event) => node.append(event.detail), { once: true });
      [1, 2].forEach(() => node.dispatchEvent(new CustomEvent('ping', { detail: 'c' })));
      return node.textContent;
    },
    gives: 'abc',
  },
  'the whole webcomponents bundle': {
    scripts: [LANGUAGE, SHADY_DOM],
    engines: LEGACY.filter((id) => id !== 'phantomjs'),
    use: () => {
      const host = document.body.appendChild(document.createElement('div'));
      const inner = host.attachShadow({ mode: 'open' }).appendChild(document.createElement('p'));
      const retargeted: boolean[] = [];
      document.addEventListener('ping', (event) => retargeted.push(event.target === host), {
        once: true,
      });
      [1, 2].forEach(() =>
        inner.dispatchEvent(new CustomEvent('ping', { bubbles: true, composed: true })),
      );
      return retargeted;
    },
    gives: [true],
  },
  'a Preact app': {
    scripts: [
      LANGUAGE,
      bundled(`self.preact = { ...require('preact'), ...require('preact/hooks') };`),
    ],
    use: async () => {
      const { h, render, useState, useLayoutEffect } = (self as any).preact;
      let pings = 0;
      const Counter = () => {
        const [count, setCount] = useState(0);
        useLayoutEffect(() => {
          const controller = new AbortController();
          document.addEventListener('ping', () => pings++, { signal: controller.signal });
          return () => controller.abort();
        }, []);
        return h('button', { onClick: () => setCount((value) => value + 1) }, count);
      };
      const root = document.body.appendChild(document.createElement('div'));
      render(h(Counter), root);
      [1, 2, 3].forEach(() => root.querySelector('button')!.click());
      await sleep(20);
      const shown = root.textContent;
      fire(document);
      render(null, root);
      fire(document);
      return [shown, pings];
    },
    gives: ['3', 1],
  },
};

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

  for (const [name, { scripts, use, gives, engines = LEGACY }] of Object.entries(NEIGHBOURS)) {
    const orders = { before: [...scripts, POLYFILL], after: [POLYFILL, ...scripts] };
    for (const [order, page] of Object.entries(orders)) {
      itIn(engines, `${name}, loaded ${order} us`, async (inPage) => {
        expect(await inPage(page, use), 'the neighbour').to.eql(gives);
        expect(await inPage(page, useOptions), 'the options').to.eql([OPTIONS_WORK, OPTIONS_WORK]);
      });
    }
  }

  itIn(
    ['qtwebkit', 'chromium-64', 'chromium-80'],
    'a lit-html app, loaded after us',
    async (inPage) => {
      expect(await inPage([POLYFILL, ...LIT], litApp)).to.equal('first,every,every');
    },
  );

  itIn(['chromium-64', 'chromium-80'], 'a lit-html app, loaded before us', async (inPage) => {
    expect(await inPage([...LIT, POLYFILL], litApp)).to.equal('first,every,every');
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

  itIn(
    ['phantomjs'],
    'lit-html cannot render even without us, for want of templates',
    async (inPage) => {
      expect(await inPage(LIT, litApp).catch(String)).to.match(/NotSupportedError.* Template@/);
    },
  );
});
