import { itGives, NOTHING_RUNS } from './set-up.js';

describe('bind, bindAll and onceEvent', () => {
  itGives('unbind matches after the options have changed', {
    use: () => {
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
    },
    gives: 2,
  });

  itGives("shared options merge under each binding's own", {
    use: () => {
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
    },
    gives: ['0:1 2:1 1:3 0:1 1:3', '0:1 1:3 1:3'],
  });

  itGives('an invalid binding is a TypeError, and binds none', {
    use: () => {
      const target = tracked(document.createElement('p'));
      const good = { type: 'ping', listener() {} };
      const calls = [
        () => OnceHelpers.bind(null, good),
        () => OnceHelpers.bind(target, { type: 'ping' }),
        () => OnceHelpers.bindAll(target, good),
        () => OnceHelpers.bindAll(target, [good, { listener() {} }]),
      ];
      return [calls.map(errorOf), running()];
    },
    gives: [Array(4).fill('TypeError'), NOTHING_RUNS],
  });

  itGives('onceEvent resolves with the next event that passes its filter', {
    use: async () => {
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
    },
    gives: [[1, 2, 3, 'TypeError'], NOTHING_RUNS],
  });
});
