import { CURRENT } from '../support/engines.js';
import { itGives, NOTHING_RUNS } from './set-up.js';

describe('elementReady and observeElements', () => {
  itGives('elementReady finds what is there, and looks only under its target', {
    use: async () => {
      const { elementReady } = OnceHelpers;
      const target = add('<div><p id="inside"></p></div>');
      add('<p id="outside" class="late"></p>');
      const late = watch(elementReady('.late', { target }));
      const byAncestor = elementReady('.open p', { target });
      const byPredicate = elementReady('p', { predicate: ({ id }) => id === 'outside' });
      document.body.className = 'open';
      return [
        (await elementReady('p')).id,
        (await byAncestor).id,
        (await byPredicate).id,
        late.outcome,
      ];
    },
    gives: ['inside', 'inside', 'outside', 'pending'],
  });

  itGives('elementReady follows a target into the document, and works in a frame', {
    use: async () => {
      const host = add('<div class="host"></div>');
      const fragment = document.createDocumentFragment();
      const target = add('<div><p id="moved"></p></div>', fragment);
      const frame = addFrame().document;
      const waits = [
        OnceHelpers.elementReady('.host p', { target }),
        OnceHelpers.elementReady('#framed', { target: frame }),
      ];
      host.appendChild(fragment);
      add('<p id="framed"></p>', frame.body);
      return [(await Promise.all(waits)).map(({ id }) => id), running()];
    },
    gives: [['moved', 'framed'], NOTHING_RUNS],
  });

  itGives('a predicate is asked again after any change', {
    use: async () => {
      const label = add('<p class="label"></p>');
      const ready = OnceHelpers.elementReady('.label', {
        predicate: ({ textContent }) => textContent,
      });
      label.textContent = 'filled';
      return (await ready).textContent;
    },
    gives: 'filled',
  });

  itGives('elementReady sees :has() come true, by an insertion or a removal', {
    engines: CURRENT,
    use: async () => {
      const [card, list] = [
        add('<div id="card" class="card"></div>'),
        add('<ul id="list"><li class="busy"></li></ul>'),
      ];
      const waits = ['.card:has(.badge)', 'ul:not(:has(.busy))', ':has(> .badge, > .other)'].map(
        (selector) => OnceHelpers.elementReady(selector),
      );
      await sleep();
      add('<i class="badge"></i>', card);
      list.textContent = '';
      return (await Promise.all(waits)).map(({ id }) => id);
    },
    gives: ['card', 'list', 'card'],
  });

  itGives('elementReady can wait for the parser, or give up with it', {
    use: async () => {
      const target = addFrame().document;
      target.open();
      target.write('<body><ul id="list"><li>');
      const states = [
        OnceHelpers.elementReady('ul', { target }),
        OnceHelpers.elementReady('ul', { target, waitForChildren: true }),
        OnceHelpers.elementReady('.never', { target, stopOnDomReady: true }),
      ].map(watch);
      await sleep(30);
      const whileParsing = states.map(({ outcome }) => outcome);
      target.close();
      await until(() => states[2].outcome !== 'pending');
      return [whileParsing, states.map(({ outcome }) => outcome)];
    },
    gives: [
      ['list', 'pending', 'pending'],
      ['list', 'list', 'undefined'],
    ],
  });

  itGives('observeElements calls back once for each element, until it is stopped', {
    use: async () => {
      const seen: string[] = [];
      const first = add('<p id="a" class="item"></p>');
      const plain = add('<p id="c"></p>');
      const stop = OnceHelpers.observeElements('.item', ({ id }) => {
        seen.push(id);
        if (id === 'd') stop();
      });
      const steps = [
        () => add('<div><p id="b" class="item"></p></div>'),
        () => document.body.appendChild(first),
        () => (plain.className = 'item'),
        () => add('<div><p id="d" class="item"></p><p id="e" class="item"></p></div>'),
      ];
      for (let index = 0; index < steps.length; index++) {
        await sleep(10);
        steps[index]();
      }
      await sleep(10);
      return [seen, running()];
    },
    gives: [['a', 'b', 'c', 'd'], NOTHING_RUNS],
  });

  itGives('a callback that throws is reported, and disturbs nobody', {
    use: async () => {
      let reports = 0;
      self.onerror = () => !!++reports;
      OnceHelpers.observeElements('p', () => {
        throw new Error('from a callback');
      });
      const other = OnceHelpers.elementReady('#b');
      add('<div><p></p><p id="b"></p></div>');
      await until(() => reports === 2);
      return [reports, (await other).id];
    },
    gives: [2, 'b'],
  });
});
