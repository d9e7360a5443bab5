import { expect } from 'chai';
import { INSTALL_API, LANGUAGE, REMEMBER } from '../support/bundles.js';
import { EVERY_BROWSER, itIn, WITHOUT_SIGNAL_OPTION } from '../support/engines.js';
import { library, POLYFILL, script } from '../support/page.js';
import { filesByManual } from '../support/which-file.js';

declare const needs;

const neededFiles = () => [needs(self)].filter(Boolean);

describe('needs', () => {
  itIn(
    EVERY_BROWSER,
    "agrees with the manual's table, in a window and in a worker",
    async (inPage, { engine }) => {
      for (const scope of ['window', 'worker'] as const)
        expect(await inPage([INSTALL_API], neededFiles, { scope }), scope).to.eql(
          filesByManual(engine),
        );
    },
  );

  const IMITATIONS = {
    'our own polyfill': [POLYFILL],
    'abortcontroller-polyfill and dom4': [
      library('abortcontroller-polyfill/dist/polyfill-patch-fetch.js'),
      library('dom4/build/dom4.js'),
    ],
    'bound functions': [
      POLYFILL,
      script(() => {
        for (const name of ['abort', 'any'])
          AbortSignal[name] = AbortSignal[name].bind(AbortSignal);
      }),
    ],
    'a library that disguises its wrappers': [
      LANGUAGE,
      POLYFILL,
      library('zone.js-es5/bundles/zone.umd.js'),
    ],
  };
  for (const [name, scripts] of Object.entries(IMITATIONS)) {
    itIn(WITHOUT_SIGNAL_OPTION, `is not deceived by ${name}`, async (inPage) => {
      expect(await inPage([...scripts, INSTALL_API], neededFiles)).to.eql(['once-polyfill']);
    });

    itIn(
      ['chromium-108', 'firefox-115'],
      `nor is it, as to AbortSignal.any, by ${name}`,
      async (inPage) => {
        expect(await inPage([...scripts, INSTALL_API], neededFiles)).to.have.length(1);
      },
    );
  }

  itIn(
    ['chromium'],
    'asks for a file only if a wrapper drops the signal option',
    async (inPage) => {
      const zone = library('zone.js/bundles/zone.umd.js');
      const dropping = script(() => {
        const add = EventTarget.prototype.addEventListener;
        EventTarget.prototype.addEventListener = function (type, listener) {
          add.call(this, type, listener);
        };
      });
      expect(await inPage([zone, INSTALL_API], neededFiles)).to.eql([]);
      expect(await inPage([dropping, INSTALL_API], neededFiles)).to.eql(['once-polyfill']);
    },
  );

  itIn(['chromium-80'], 'changes nothing, and refuses what is no global', async (inPage) => {
    const use = () => (needs(self), [countChanges(), errorOf(() => needs(null))]);
    expect(await inPage([REMEMBER, INSTALL_API], use)).to.eql([0, 'TypeError']);
  });
});
