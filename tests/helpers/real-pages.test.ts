// Markup that hides members, waiters that meet, and pages that load slowly or stop.
import { getEventListeners } from 'node:events';
import { expect } from 'chai';
import { bind, onceEvent } from '../../polyfill/entries/helpers.js';
import { ALL, except, itIn, WITH_SHADOW_DOM } from '../support/engines.js';
import { script } from '../support/page.js';
import { withServer } from '../support/server.js';
import { HELPERS, HOSTILE_NAMES, itGives, NOTHING_RUNS } from './set-up.js';

describe('named elements', () => {
  itIn(ALL, "a form's fields hide nothing from any helper", async (inPage) => {
    const useForm = async (names) => {
      const {
        elementReady,
        observeElements,
        onceAppended,
        onceRemoved,
        onceVisible,
        onceLaidOut,
        onceElements,
        onceEvent,
      } = OnceHelpers;
      const holder = document.createElement('div');
      holder.innerHTML = `<form class="f" style="overflow:hidden">${names.replace(/\w+/g, '<input type=hidden name=$&>')}<button>a</button></form>`;
      const [form, button] = ['form', 'button'].map((name) => holder.querySelector(name)!);
      const stops: (() => void)[] = [];
      const found = await Promise.all([
        elementReady('button'),
        elementReady('.f > button'),
        elementReady('.f button', { target: form }),
        onceAppended(button),
        onceLaidOut(form),
        new Promise((resolve) => stops.push(observeElements('form', resolve))),
        new Promise((resolve) => onceVisible(form, resolve)),
        new Promise((resolve) => onceVisible(button, resolve)),
        sleep(10).then(() => document.body.appendChild(holder) && onceElements('mark', form)[0]),
      ]);
      const [heard, removed] = [onceEvent(form, 'ping'), onceRemoved(button)];
      fire(button);
      document.body.removeChild(holder);
      stops[0]();
      found.push((await heard).target, await removed);
      return [
        found.map((each) => (each === form ? 'f' : each === button ? 'b' : each)).join(''),
        running(),
      ];
    };
    expect(await inPage(HELPERS, useForm, { input: HOSTILE_NAMES })).to.eql([
      'bbbbfffbfbb',
      NOTHING_RUNS,
    ]);
  });

  itIn(ALL, "nor do a document's images", async (inPage) => {
    const useDocument = async (names) => {
      const { body } = document;
      const late = document.createElement('p');
      late.id = late.textContent = 'late';
      body.insertAdjacentHTML('beforeend', names.replace(/\w+/g, '<img hidden name=$&>'));
      const waits = [
        OnceHelpers.elementReady('#late', { waitForChildren: true }),
        OnceHelpers.onceAppended(late),
        new Promise((resolve) => OnceHelpers.onceVisible(late, resolve)),
      ];
      body.appendChild(late);
      return (await Promise.all(waits))
        .concat(OnceHelpers.onceElements('mark', 'p'))
        .map(({ id }) => id);
    };
    expect(await inPage(HELPERS, useDocument, { input: HOSTILE_NAMES })).to.eql(
      Array(4).fill('late'),
    );
  });
});

describe('waiters that meet', () => {
  itGives('a onceVisible that is started from a callback for the same element runs', {
    use: async () => {
      const element = add('<p>a</p>');
      const log: string[] = [];
      OnceHelpers.onceVisible(element, () =>
        OnceHelpers.onceVisible(element, () => log.push('third')),
      );
      OnceHelpers.onceVisible(element, () => log.push('second'));
      await until(() => log.length === 2);
      return log;
    },
    gives: ['second', 'third'],
  });

  itGives('showing an element when another is laid out causes no page error', {
    use: async () => {
      const [a, b] = [add('<p hidden>a</p>'), add('<p id="b" hidden>b</p>')];
      void OnceHelpers.onceLaidOut(a).then(() => (b.hidden = false));
      const second = OnceHelpers.onceLaidOut(b);
      await sleep(120);
      a.hidden = false;
      await second;
      await sleep(50);
      return (await second).id;
    },
    gives: 'b',
  });

  itIn(
    ALL,
    'observeElements passes over a match that its callback removed or changed',
    async (inPage) => {
      const observe = async (selector) => {
        const seen: string[] = [];
        const target = add(
          '<div><p id="a" class="x"></p><p id="b" class="x"></p><p id="c" class="x"></p><p id="d" class="x"></p></div>',
        );
        const callback = ({ id }) => {
          if (seen.push(id) > 1) return;
          target.children[2].className = '';
          target.removeChild(target.children[1]);
        };
        OnceHelpers.observeElements(selector, callback, { target });
        await until(() => seen.length > 1);
        return seen;
      };
      for (const input of ['.x', ':scope > .x', '.x:nth-child(n)'])
        expect(await inPage(HELPERS, observe, { input }), input).to.eql(['a', 'd']);
    },
  );

  itGives('a later loop over one observeReadyElements repeats no element', {
    use: async () => {
      const iterable = OnceHelpers.observeReadyElements('b');
      const open = () => (iterable['@@asyncIterator'] ?? iterable[Symbol.asyncIterator])();
      const loops = [open(), open()];
      add('<b id="first"></b>');
      const given = await Promise.all(loops.map((loop) => loop.next()));
      loops.forEach((loop) => loop.return());
      const later = open().next();
      add('<b id="second"></b>');
      return given.concat(await later).map(({ value }) => value.id);
    },
    gives: ['first', 'first', 'second'],
  });
});

describe('what the docs promise', () => {
  itGives('a removal counts, though the very next task puts the element back', {
    use: async () => {
      const elements = [add('<p id="timer"></p>'), add('<p id="message"></p>')];
      const states = elements.map((each) => watch(OnceHelpers.onceRemoved(each)));
      const toggle = (element) =>
        element.parentNode
          ? document.body.removeChild(element)
          : document.body.appendChild(element);
      const { port1, port2 } = ((self as any).channel = new MessageChannel());
      [1, 2].forEach(() => setTimeout(() => toggle(elements[0]), 0));
      await sleep(30);
      port1.onmessage = () => toggle(elements[1]);
      [1, 2].forEach(() => port2.postMessage(0));
      await until(() => states[1].outcome !== 'pending');
      return states.map(({ outcome }) => outcome);
    },
    gives: ['timer', 'message'],
  });

  itGives('a detached target is followed into a shadow root', {
    engines: WITH_SHADOW_DOM,
    use: async () => {
      const dark = add(
        '<div class="dark"></div>',
        add('<div></div>').attachShadow({ mode: 'closed' }),
      );
      const target = document.createElement('div');
      add('<b id="found"></b>', target);
      const ready = OnceHelpers.elementReady('.dark b', { target });
      await sleep(20);
      dark.appendChild(target);
      return [(await ready).id, running()];
    },
    gives: ['found', NOTHING_RUNS],
  });

  const withoutObserver = script(() => ((self as any).IntersectionObserver = undefined));
  itIn(ALL, 'onceVisible sees SVG shapes, and follows a scaled box that clips', async (inPage) => {
    const look = async () => {
      add(`<div><svg width="50" height="50"><g><rect id="shape" width="9" height="9"/><rect id="outside" x="70" width="9" height="9"/></g></svg>
        <div style="width:20px;height:20px;overflow:hidden;-webkit-transform:scale(4);-webkit-transform-origin:0 0">
          <p id="scaled" style="margin:10px 0 0;height:5px"></p><p id="clipped" style="margin:15px 0 0;height:5px"></p></div></div>`);
      const seen: string[] = [];
      OnceHelpers.onceVisible('[id]', ({ id }) => seen.push(id));
      await until(() => seen.length >= 2);
      await sleep(120);
      return seen.sort();
    };
    expect(await inPage(HELPERS, look)).to.eql(['scaled', 'shape']);
    expect(await inPage([withoutObserver, ...HELPERS], look)).to.eql(['scaled', 'shape']);
  });

  it('unbinding works in Node, and a finished wait leaves its signal', async () => {
    const [target, { signal }] = [new EventTarget(), new AbortController()];
    for (const options of [true, { capture: true }])
      bind(target, { type: 'ping', listener() {}, options })();
    const heard = onceEvent(target, 'ping', { capture: true, signal });
    target.dispatchEvent(new Event('ping'));
    await heard;
    expect([getEventListeners(target, 'ping'), getEventListeners(signal, 'abort')]).to.eql([
      [],
      [],
    ]);
  });

  itGives('observeReadyElements gives each match in turn, until a break, an abort or a throw', {
    use: async () => {
      const controller = new AbortController();
      const open = (options?) => {
        const iterable = OnceHelpers.observeReadyElements(['b', 'i'], options);
        return (iterable['@@asyncIterator'] ?? iterable[Symbol.asyncIterator])();
      };
      const idOf = (step) => step.then(({ done, value }) => (done ? 'done' : value.id), String);
      add('<b id="first"></b>');
      const [broken, aborted] = [open(), open({ signal: controller.signal })];
      const failing = open({ predicate: ({ id }) => id === 'first' || JSON.parse('') });
      const steps = [broken, broken, aborted, aborted, aborted, failing, failing].map((each) =>
        idOf(each.next()),
      );
      add('<i id="second"></i>');
      await sleep(10);
      controller.abort();
      await broken.return();
      return [
        (await Promise.all(steps.concat(idOf(broken.next())))).map((each) => each.split(':')[0]),
        running(),
      ];
    },
    gives: [
      ['first', 'second', 'first', 'second', 'done', 'first', 'SyntaxError', 'done'],
      NOTHING_RUNS,
    ],
  });
});

describe('a page that streams in', () => {
  /** Sends the page up to a half-parsed list, and the rest when `/more` is asked for. */
  async function visit(inPage, steps: () => unknown) {
    let page;
    const scripts = [...HELPERS, script(steps)].map(({ code }) => code);
    const serve = ({ url }, response) => {
      if (url === '/more') return [page.end('<li>b</li></ul></div>'), response.end()];
      if (url !== '/')
        return response.setHeader('content-type', 'text/javascript').end(scripts[url.slice(1)]);
      const tags = scripts.map((_, index) => `<script src="/${index}"></script>`).join('');
      (page = response).setHeader('content-type', 'text/html; charset=utf-8');
      // JavaFX holds back the first 40 kB.
      page.write(
        `<!doctype html><body><div id="box"><ul><li>a${tags}<!--${' '.repeat(100_000)}-->`,
      );
    };
    const open = (address, done) => {
      onmessage = ({ data }) => typeof data === 'string' && done(data);
      document.body.appendChild(document.createElement('iframe')).src = address;
    };
    return withServer(serve, (host) => inPage([], open, { input: `http://${host}/` }));
  }

  itIn(
    ALL,
    'waitForChildren is not misled by what a script puts after the target',
    async (inPage) => {
      const waitForList = async () => {
        const target = document.getElementById('box');
        const ready = OnceHelpers.elementReady('ul', { target, waitForChildren: true });
        void ready.then((list) =>
          parent.postMessage(`${list.querySelectorAll('li').length} items`, '*'),
        );
        add('<p></p>');
        await sleep(150);
        new Image().src = '/more';
      };
      expect(await visit(inPage, waitForList)).to.equal('2 items');
    },
  );

  /** These give no sign of it, so only a signal ends a wait there. */
  const SILENT_AFTER_STOP = ['webkit-610', 'wpe', 'webkit'];

  itIn(except(ALL, ...SILENT_AFTER_STOP), 'waits end after window.stop()', async (inPage) => {
    const stopLoading = async () => {
      const iterable = OnceHelpers.observeReadyElements('#no', { stopOnDomReady: true });
      const waits = [
        OnceHelpers.elementReady('#no', { stopOnDomReady: true }),
        OnceHelpers.elementReady('ul', { waitForChildren: true }).then(
          ({ localName }) => localName,
        ),
        (iterable['@@asyncIterator'] ?? iterable[Symbol.asyncIterator])()
          .next()
          .then(({ done }) => done),
      ];
      await sleep(50);
      stop();
      parent.postMessage((await Promise.all(waits)).map(String).join(), '*');
    };
    expect(await visit(inPage, stopLoading)).to.equal('undefined,ul,true');
  });
});
