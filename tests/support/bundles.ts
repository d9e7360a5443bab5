import { bundleForPages } from '../../harness/support/bundle.js';
import { builtOnce } from './built-once.js';
import { THIRD_PARTY } from './page.js';

/** Bundles a few lines that import packages, ours included, as an ES5 application would. */
export const bundled = (contents: string) =>
  builtOnce(
    `bundle ${contents}`,
    () =>
      bundleForPages({ stdin: { contents, resolveDir: process.cwd() }, nodePaths: [THIRD_PARTY] })
        .code,
  );

/** Defines the globals `install`, `detect` and `needs`. */
export const INSTALL_API = bundled(
  `import * as api from 'once-polyfill/install'; self.install = api.install; self.detect = api.detect; self.needs = api.needs;`,
);

/** Defines `remembered`, the platform's functions, and `countChanges`, which leaves out `Function.once`. */
export const REMEMBER = bundled(`import { snapshot } from './tests/conformance/support/snapshot.ts';
  const take = () => snapshot(self, self.document ? [document] : []);
  self.remembered = take();
  self.countChanges = () => take().filter((each, index) => each !== remembered[index] && each?.name !== 'once').length;`);

const coreJs = (parts: string) =>
  bundled(parts.replace(/\S+/g, (part) => `require('core-js/es/${part}');`));
const BASICS = 'symbol object array string map set weak-map promise';

export const PROMISE = coreJs('promise');
/** What most libraries need in PhantomJS. */
export const LANGUAGE = coreJs(BASICS);
export const NEWER_LANGUAGE = coreJs(`${BASICS} global-this function weak-set`);
