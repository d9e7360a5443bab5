// Real libraries that pages load beside us, each with a use of its own.
import type { Script } from '../../harness/sessions/job.js';
import { bundled, LANGUAGE } from '../support/bundles.js';
import {
  except,
  LEGACY,
  OLD_WEBKIT,
  WITH_FETCH,
  WITH_PROXY,
  type InPage,
} from '../support/engines.js';
import { library, script } from '../support/page.js';

/** Every option, on a node and on a constructed target. */
export const useOptions = () =>
  [document.body.appendChild(document.createElement('div')), new EventTarget()].map((target) => {
    const controller = new AbortController();
    const log: string[] = [];
    const [once, removed] = ['once', 'removed'].map((name) => () => log.push(name));
    target.addEventListener('ping', once, { once: true });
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
export const OPTIONS_WORK = 'once,plain,signal,plain,not canceled';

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

export const SHADY_DOM = library('@webcomponents/webcomponentsjs/webcomponents-bundle.js');

const useZones = () => {
  const { Zone } = self as any;
  const zones: string[] = [];
  [document.createElement('div'), new EventTarget()].forEach((target) => {
    Zone.current.fork({ name: 'app' }).run(() => {
      target.addEventListener('ping', () => zones.push(Zone.current.name), { once: true });
      target.addEventListener('ping', () => zones.push(Zone.current.name));
    });
    fire(target);
    fire(target);
  });
  return zones;
};

const reportErrors = (_, done) => {
  self.onerror = () => true;
  const targets = {
    'from a node': document.createElement('div'),
    'from a target': new EventTarget(),
  };
  Object.keys(targets).forEach((message) => {
    const thrower = () => {
      throw new Error(message);
    };
    targets[message].addEventListener('ping', thrower, { once: true });
    fire(targets[message]);
    fire(targets[message]);
  });
  setTimeout(() => done((self as any).reports), 50);
};

/** Says whether a console has drawn the signal, and whether that left new signals aborted. */
const consoleTools = script(() => {
  (self as any).abortOnceShown = async () => {
    const isShown = () => /AbortSignal/.test(document.documentElement.textContent!);
    for (let tries = 0; tries < 200 && !isShown(); tries++) await sleep(50);
    new AbortController().abort();
    return [isShown(), new AbortController().signal.aborted];
  };
});

const useSubclass = () => {
  class Store extends EventTarget {}
  const store = new Store();
  let calls = 0;
  store.addEventListener('ping', () => calls++, { once: true });
  [1, 2].forEach(() => store.dispatchEvent(new Event('ping')));
  return calls;
};

interface Neighbour {
  scripts: Script[];
  engines?: string[];
  /** Uses the neighbour itself. */
  use: Parameters<InPage>[1];
  gives: unknown;
  /** Loaded after us, it hands on no `signal`, as it does not in a current browser. */
  dropsSignal?: boolean;
}

export const NEIGHBOURS: Record<string, Neighbour> = {
  'core-js 2': {
    scripts: [library('core-js-2/client/shim.js')],
    use: () => Promise.resolve(Array.from(new Set([7]))),
    gives: [7],
  },
  'core-js 3': {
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
  'zone.js 0.11': {
    scripts: [LANGUAGE, library('zone.js-es5/bundles/zone.umd.js')],
    use: useZones,
    gives: Array(6).fill('app'),
  },
  'current zone.js': {
    scripts: [LANGUAGE, bundled(`require('core-js/es/global-this'); require('zone.js');`)],
    // It patches only an EventTarget that is there as it loads.
    engines: except(LEGACY, 'phantomjs'),
    use: useZones,
    gives: Array(6).fill('app'),
  },
  'the error reporter Raven': {
    scripts: [
      library('raven-js/dist/raven.js'),
      script(() => {
        const page = self as any;
        page.reports = [];
        const transport = ({ data }) => page.reports.push(data.exception.values[0].value);
        page.Raven.config('http://key@127.0.0.1/1', {
          transport,
          captureUnhandledRejections: false,
        }).install();
      }),
    ],
    use: reportErrors,
    gives: ['from a node', 'from a target'],
  },
  'the error reporter Sentry': {
    scripts: [
      LANGUAGE,
      bundled(`self.reports = [];
        require('@sentry/browser').init({
          dsn: 'http://key@127.0.0.1/1',
          autoSessionTracking: false,
          sendClientReports: false,
          beforeSend: (report) => (reports.push(report.exception.values[0].value), null),
        });`),
    ],
    use: reportErrors,
    gives: ['from a node', 'from a target'],
  },
  'the on-device console vConsole': {
    scripts: [LANGUAGE, library('vconsole/dist/vconsole.min.js'), consoleTools],
    engines: WITH_PROXY,
    use: async () => {
      const panel = new (self as any).VConsole();
      await new Promise(
        (resolve) => ((panel.option.onReady = resolve), panel.isInited && resolve(0)),
      );
      panel.show();
      console.log(new AbortController().signal, AbortSignal.prototype);
      return (self as any).abortOnceShown();
    },
    gives: [true, false],
  },
  'the on-device console Eruda': {
    scripts: [LANGUAGE, library('eruda/eruda.js'), consoleTools],
    engines: WITH_FETCH,
    use: () => {
      const { eruda } = self as any;
      eruda.init({ tool: ['console', 'network'], useShadowDom: false });
      eruda.show();
      eruda.get('console').config.set('displayGetterVal', true);
      // It throws on any prototype that has no class string, as in Chromium 45 the engine's own do.
      const hasTag = /AbortSignal/.test(Object.prototype.toString.call(AbortSignal.prototype));
      eruda.get('console').log(new AbortController().signal, hasTag && AbortSignal.prototype);
      return (self as any).abortOnceShown();
    },
    gives: [true, false],
  },
  "Vue's reactive store": {
    scripts: [bundled(`self.Vue = require('@vue/reactivity');`)],
    engines: WITH_PROXY,
    use: () => {
      const store = (self as any).Vue.reactive({
        controller: new AbortController(),
        bus: new EventTarget(),
      });
      let calls = 0;
      store.bus.addEventListener('ping', () => calls++, { signal: store.controller.signal });
      fire(store.bus);
      store.controller.abort('why');
      fire(store.bus);
      return [calls, store.controller.signal.reason];
    },
    gives: [1, 'why'],
  },
  'whatwg-fetch': {
    scripts: [LANGUAGE, library('whatwg-fetch/dist/fetch.umd.js')],
    engines: OLD_WEBKIT,
    use: async () => {
      const controller = new AbortController();
      const { signal } = controller;
      const whole = await (await fetch(new Request(transfer('whole'), { signal }))).json();
      const stalled = fetch(transfer('stall/neighbour'), { signal }).catch(({ name }) => name);
      controller.abort();
      return [(fetch as any).polyfill, whole, await stalled];
    },
    gives: [true, 'whole', 'AbortError'],
  },
  dom4: {
    scripts: [library('dom4/build/dom4.js')],
    use: () => {
      const node = document.createElement('div') as any;
      node.addEventListener('ping', () => node.append('a'), { once: true });
      [1, 2].forEach(() => node.dispatchEvent(new CustomEvent('ping')));
      return [node.textContent, node.matches('div')];
    },
    gives: ['a', true],
  },
  'events-polyfill': {
    scripts: [library('events-polyfill/index.min.js')],
    dropsSignal: true,
    use: () => {
      const log: string[] = [];
      document.addEventListener('keydown', ({ type }) => log.push(type), { passive: true });
      document.addEventListener('keydown', () => log.push('once'), { once: true });
      [1, 2].forEach(() => document.dispatchEvent(new KeyboardEvent('keydown')));
      return log;
    },
    gives: ['keydown', 'once', 'keydown'],
  },
  'event-target-polyfill': {
    scripts: [LANGUAGE, bundled(`require('event-target-polyfill');`)],
    use: useSubclass,
    gives: 1,
  },
  '@ungap/event-target': {
    scripts: [LANGUAGE, bundled(`self.EventTarget = require('@ungap/event-target');`)],
    // It redefines an event's `target`, which PhantomJS refuses with us or without.
    engines: except(LEGACY, 'phantomjs'),
    use: useSubclass,
    gives: 1,
  },
  'abort-controller': {
    scripts: [LANGUAGE, library('abort-controller/dist/abort-controller.umd.js')],
    use: () => {
      const controller = new AbortController();
      const signal = AbortSignal.any([controller.signal]);
      controller.abort('why');
      return [controller.signal.reason, signal.reason];
    },
    gives: ['why', 'why'],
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
    engines: except(LEGACY, 'phantomjs'),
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
  'the webcomponents bundle, when ShadyDOM is forced': {
    scripts: [LANGUAGE, { code: 'self.ShadyDOM = { force: true };' }, SHADY_DOM],
    engines: except(LEGACY, 'phantomjs'),
    use: () => {
      const host = document.body.appendChild(document.createElement('div'));
      const target = new EventTarget();
      const heard: boolean[] = [
        (self as any).ShadyDOM.isShadyRoot(host.attachShadow({ mode: 'open' })),
      ];
      [true, false].forEach((capture) =>
        target.addEventListener('ping', (event) => heard.push(event.target === target), capture),
      );
      fire(target);
      return heard;
    },
    gives: [true, true, true],
  },
  'the micro-frontend sandbox of qiankun': {
    scripts: [
      LANGUAGE,
      bundled(`self.Sandbox = require('qiankun/es/sandbox/proxySandbox').default;`),
    ],
    engines: WITH_PROXY,
    use: async () => {
      const sandbox = new (self as any).Sandbox('app');
      sandbox.active();
      const { proxy } = sandbox;
      const controller = new AbortController();
      let calls = 0;
      proxy.mine = 7;
      proxy.addEventListener('ping', () => calls++, { signal: controller.signal });
      proxy.dispatchEvent(newEvent());
      const { ok } = await proxy.fetch(transfer('whole'), { signal: controller.signal });
      controller.abort();
      proxy.dispatchEvent(newEvent());
      return [calls, ok, 'mine' in self];
    },
    gives: [1, true, false],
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
