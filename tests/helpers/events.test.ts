import { expect } from 'chai';
import { ALL, itIn } from '../support/engines.js';
import { HELPERS, NOTHING_RUNS } from './set-up.js';

describe('bind, bindAll and onceEvent', () => {
  itIn(ALL, 'unbind matches after the options have changed', async (inPage) => {
    const calls = await inPage(HELPERS, () => {
      let count = 0;
      const options = { capture: true };
      const unbinds = [
        OnceHelpers.bind(document, { type: 'ping', listener: () => count++, options }),
        OnceHelpers.bindAll(document, [
          { type: 'ping', listener: { handleEvent: () => count++ }, options },
        ]),
      ];
      fire(document);
      options.capture = false;
      unbinds.forEach((unbind) => unbind());
      fire(document);
      return count;
    });
    expect(calls).to.equal(2);
  });

  itIn(ALL, "shared options merge under each binding's own", async (inPage) => {
    const log = await inPage(HELPERS, () => {
      const child = add('<p></p>');
      const phasesWith = (shared, owns) => {
        const phases: string[] = [];
        const bindings = owns.map((options, index) => ({
          type: 'ping',
          options,
          listener: (event) => phases.push(`${index}:${event.eventPhase}`),
        }));
        const unbind = OnceHelpers.bindAll(document, bindings, shared);
        fire(child);
        fire(child);
        unbind();
        return phases.join(' ');
      };
      return [
        phasesWith(true, [undefined, false, { once: true }]),
        phasesWith(Object.create({ once: true }), [true, { once: false }]),
      ];
    });
    expect(log).to.eql(['0:1 2:1 1:3 0:1 1:3', '0:1 1:3 1:3']);
  });

  itIn(ALL, 'an invalid binding is a TypeError, and binds none', async (inPage) => {
    const [errors, left] = await inPage(HELPERS, () => {
      const target = tracked(document.createElement('p'));
      const good = { type: 'ping', listener() {} };
      const calls = [
        () => OnceHelpers.bind(null, good),
        () => OnceHelpers.bind(target, { type: 'ping' }),
        () => OnceHelpers.bindAll(target, good),
        () => OnceHelpers.bindAll(target, [good, { listener() {} }]),
      ];
      return [calls.map(errorOf), running()];
    });
    expect([errors, left]).to.eql([Array(4).fill('TypeError'), NOTHING_RUNS]);
  });

  itIn(ALL, 'onceEvent resolves with the next event that passes its filter', async (inPage) => {
    const [details, left] = await inPage(HELPERS, async () => {
      const target = tracked(new EventTarget());
      const signal = tracked(new AbortController().signal);
      const { onceEvent } = OnceHelpers;
      const all = Promise.all([
        onceEvent(target, 'ping'),
        onceEvent(target, 'ping', ({ detail }) => detail === 2),
        onceEvent(target, 'ping', { signal, filter: ({ detail }) => detail === 3 }),
        onceEvent(target, 'ping', ({ detail }) => detail.no.such).catch(({ name }) => ({
          detail: name,
        })),
      ]);
      [1, 2, 3].forEach((detail) => target.dispatchEvent(new CustomEvent('ping', { detail })));
      return [(await all).map(({ detail }) => detail), running()];
    });
    expect([details, left]).to.eql([[1, 2, 3, 'TypeError'], NOTHING_RUNS]);
  });
});
