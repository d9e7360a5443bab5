import { expect } from 'chai';
import { itIn, REACT_NATIVE, SHAPES, SHELLS } from '../support/engines.js';
import { dist, POLYFILL, released } from '../support/page.js';
import { failuresWith } from '../support/suite.js';

describe('after a release that has wrapped requests', () => {
  itIn(['firefox-91'], 'nothing fails that passed with it alone', async (_, runner) => {
    const earlier = released('once-polyfill', '3d38f77');
    expect(await failuresWith(runner, [earlier])).to.include.members(
      await failuresWith(runner, [earlier, POLYFILL]),
    );
  });
});

describe('beside the first release', () => {
  const FIRST = released('once-polyfill');

  itIn(SHAPES, 'loaded after us, it changes no result', async (_, runner) => {
    expect(await failuresWith(runner, [POLYFILL, FIRST])).to.eql(
      await failuresWith(runner, [POLYFILL]),
    );
  });

  /** Of its listener options in PhantomJS, which only its own constructors hid. */
  const OWN_FAULTS = ['signal/other-handlers-run', 'targets/receiver-first'].flatMap((id) => [
    id,
    `${id}@constructed`,
  ]);

  const MIXTURES = {
    'loaded before us': [FIRST, POLYFILL],
    'its listener options, then us': [released('listener-options'), POLYFILL],
    'its constructors, then us': [released('constructors'), POLYFILL],
  };
  for (const [name, scripts] of Object.entries(MIXTURES)) {
    itIn(
      SHAPES.slice(0, -1),
      `${name}: nothing fails that passed with it alone`,
      async (_, runner) => {
        const alone = await failuresWith(runner, [FIRST]);
        const added = (await failuresWith(runner, scripts)).filter((id) => !alone.includes(id));
        const isOwnFault = scripts === MIXTURES['its listener options, then us'];
        expect(added).to.eql(isOwnFault && runner.engine.id === 'phantomjs' ? OWN_FAULTS : []);
        // So it is that file which fails them, with us or without.
        if (added.length)
          expect(await failuresWith(runner, [scripts[0]])).to.include.members(added);
      },
    );
  }
});

describe('beside 1.0.0', () => {
  const beside = (name: string, engines: string[]) =>
    itIn(
      engines,
      `${name}.min.js, in either order, fails nothing that passed with it alone`,
      async (_, runner) => {
        const earlier = released(name, '1.0.0');
        const alone = await failuresWith(runner, [earlier]);
        const ours = name === 'runtime' ? dist(name) : POLYFILL;
        for (const scripts of [
          [earlier, ours],
          [ours, earlier],
        ]) {
          const added = (await failuresWith(runner, scripts)).filter((id) => !alone.includes(id));
          // Its signals then meet our listener methods: see "Signals of other libraries" in the limits.
          const isMixed = name === 'constructors' && scripts[0] === earlier;
          expect(
            isMixed ? added.filter((id) => id !== 'abort/any-steps-come-later') : added,
          ).to.eql([]);
        }
      },
      [],
    );
  for (const name of ['once-polyfill', 'listener-options', 'constructors', 'abort-signal'])
    beside(name, SHAPES);
  beside('runtime', [...SHELLS, ...REACT_NATIVE]);
});
