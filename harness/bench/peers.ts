// Other polyfills, each with what it needs to load.
import type { Script } from '../sessions/job.js';
import { readText, writeText } from '../support/files.js';
import { inPackage } from '../support/paths.js';
import { bundle, bundleForPages } from '../support/bundle.js';

const COLLECTIONS = 'node_modules/.cache/once-polyfill/collections.js';
const WEBCOMPONENTS = 'node_modules/@webcomponents/webcomponentsjs/bundles';

/** Several peers are written for IE 11 or later, which has these. PhantomJS has none. */
export function collectionsScript(): string {
  const contents =
    "if (!self.WeakMap) require('core-js/es/weak-map'), require('core-js/es/map'), require('core-js/es/set');";
  writeText(
    inPackage(COLLECTIONS),
    bundleForPages({ stdin: { contents, resolveDir: inPackage() } }).code,
  );
  return COLLECTIONS;
}

/** As `--subject` arguments. */
export function peerSubjects(): Record<string, string> {
  const collections = collectionsScript();
  return {
    dom4: 'node_modules/dom4/build/dom4.js',
    'eventlistener-polyfill': `${collections},node_modules/eventlistener-polyfill/index.js`,
    'events-polyfill': 'node_modules/events-polyfill/index.min.js',
    webcomponents: `${collections},${WEBCOMPONENTS}/webcomponents-pf_js.js,${WEBCOMPONENTS}/webcomponents-pf_dom.js`,
  };
}

/** Each package's own ES5 build. abort-controller's holds the older event-target-shim that it depends on. */
export function classPackages(): string {
  const umd = (file: string): string =>
    `(function (module) { var exports = module.exports; ${readText(inPackage('node_modules', file))}\nreturn module.exports; })({ exports: {} })`;
  return `var classes = ${umd('event-target-shim/umd.js')};
    classes = { EventTarget: classes.EventTarget, Event: classes.Event, AbortController: ${umd('abort-controller/dist/abort-controller.umd.js')}.AbortController };`;
}

/** A host whose signals are abort-controller's, as React Native's were. */
export const abortControllerHost = (): Script => ({
  code: `${classPackages()}
    self.AbortController = classes.AbortController;
    self.AbortSignal = new AbortController().signal.constructor;`,
});

/** The packages that the helpers replace or, where there is none, one plain observer. */
export const helperPackages = (): Script =>
  bundle({
    format: 'iife',
    logLevel: 'error',
    nodePaths: [inPackage('tests/third-party/node_modules')],
    stdin: {
      resolveDir: inPackage(),
      contents: `import once from 'once';
        import { onceAsync } from 'limit-once';
        import { bind, bindAll } from 'bind-event-listener';
        import onceElements from './node_modules/@drupal/once/src/once.js';
        import elementReady from 'element-ready';
        import SelectorObserver from 'selector-observer';

        const waiters = new Map();
        const observer = new MutationObserver((records) => {
          for (const { addedNodes, removedNodes } of records)
            for (const node of [...addedNodes, ...removedNodes])
              if (waiters.get(node)?.(node)) waiters.delete(node);
          if (!waiters.size) observer.disconnect();
        });
        const until = (isConnected) => (element) => new Promise((resolve) => {
          if (!waiters.size) observer.observe(document, { childList: true, subtree: true });
          waiters.set(element, () => element.isConnected === isConnected && !resolve(element));
        });
        self.subject = {
          once, onceAsync, bind, bindAll, onceElements, elementReady,
          onceAppended: until(true),
          onceRemoved: until(false),
          observeElements(selector, add, { target }) {
            const matches = new SelectorObserver(target);
            matches.observe(selector, { add });
            return () => matches.disconnect();
          },
          onceVisible(elements, callback) {
            const views = new IntersectionObserver((entries) => entries.forEach(callback));
            elements.forEach((element) => views.observe(element));
            return () => views.disconnect();
          },
        };`,
    },
  });
