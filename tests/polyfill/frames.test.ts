import { expect } from 'chai';
import { INSTALL_API, PROMISE } from '../support/bundles.js';
import { ALL, itIn, LEGACY } from '../support/engines.js';
import { POLYFILL, otherRelease } from '../support/page.js';

declare const install, detect;

const EVENTS = ['Event', 'CustomEvent'];
const CONSTRUCTORS = ['EventTarget', ...EVENTS, 'AbortController'];

const NATIVE = {
  phantomjs: EVENTS,
  qtwebkit: EVENTS,
  'chromium-45': EVENTS,
  'chromium-49': ['capture', ...EVENTS],
  'chromium-53': ['capture', ...EVENTS],
  'chromium-56': ['capture', 'once', ...EVENTS],
  'chromium-64': ['capture', 'once', ...EVENTS],
  'chromium-66': ['capture', 'once', ...CONSTRUCTORS],
  'chromium-68': ['capture', 'once', ...CONSTRUCTORS],
  'chromium-80': ['capture', 'once', 'passive', ...CONSTRUCTORS],
  'chromium-87': ['capture', 'once', 'passive', ...CONSTRUCTORS],
  'webkit-610': ['capture', 'once', 'passive', ...CONSTRUCTORS],
  'chromium-92': ['capture', 'once', 'passive', 'signal', ...CONSTRUCTORS],
  'chromium-108': ['capture', 'once', 'passive', 'signal', ...CONSTRUCTORS],
  'chromium-121': ['capture', 'once', 'passive', 'signal', ...CONSTRUCTORS, 'AbortSignal'],
  'firefox-68': ['capture', 'once', 'passive', ...CONSTRUCTORS],
  'firefox-91': ['capture', 'once', 'passive', 'signal', ...CONSTRUCTORS],
  'firefox-115': ['capture', 'once', 'passive', 'signal', ...CONSTRUCTORS],
  wpe: ['capture', 'once', 'passive', 'signal', ...CONSTRUCTORS],
};

describe('install, detect and frames', () => {
  itIn(
    LEGACY,
    'detect says what works, and install completes only the realm it is given',
    async (inPage, { engine }) => {
      const [before, own, frames] = await inPage([INSTALL_API], () => {
        const first = detect(self);
        const frame = addFrame();
        install(frame);
        return [first, detect(self), detect(frame)];
      });
      expect(Object.keys(before).filter((name) => before[name])).to.eql(NATIVE[engine.id]);
      expect(own).to.eql(before);
      expect(Object.values(frames)).to.eql(Array(10).fill(true));
    },
  );

  itIn(['phantomjs'], 'install and detect name a wrong argument', async (inPage) => {
    const errors = await inPage([INSTALL_API], () =>
      [() => install(), () => install(null), () => detect(document.createElement('iframe'))].map(
        errorOf,
      ),
    );
    expect(errors).to.eql(['TypeError', 'TypeError', 'TypeError']);
  });

  itIn(ALL, "a frame throws its own TypeError, and takes its parent's signal", async (inPage) => {
    const result = await inPage([POLYFILL, INSTALL_API], () => {
      const frame = addFrame();
      install(frame);
      let isFramesError;
      try {
        frame.addEventListener('ping', null, { signal: 1 });
      } catch (error) {
        isFramesError = error instanceof frame.TypeError;
      }
      const [ours, theirs] = [new AbortController(), new frame.AbortController()];
      const log: string[] = [];
      frame.document.addEventListener('ping', () => log.push('frame'), { signal: ours.signal });
      document.addEventListener('ping', () => log.push('parent'), { signal: theirs.signal });
      const either = AbortSignal.any([theirs.signal]);
      [0, 1].forEach(() => {
        fire(frame.document);
        fire(document);
        ours.abort();
        theirs.abort('why');
      });
      return [isFramesError, log, either.reason];
    });
    expect(result).to.eql([true, ['frame', 'parent'], 'why']);
  });

  itIn(
    ALL,
    'a node keeps its listeners, and their identity, in another document',
    async (inPage) => {
      const result = await inPage([POLYFILL, INSTALL_API], () => {
        const frame = addFrame();
        install(frame);
        const node = document.body.appendChild(document.createElement('div'));
        const controller = new AbortController();
        const log: string[] = [];
        const [once, removed] = ['once', 'removed'].map((name) => () => log.push(name));
        node.addEventListener('ping', once, { once: true });
        node.addEventListener('ping', removed, { once: true });
        node.addEventListener('ping', () => log.push('signal'), { signal: controller.signal });
        node.addEventListener('ping', (event) => event.preventDefault(), { passive: true });

        frame.document.body.appendChild(frame.document.adoptNode(node));
        node.addEventListener('ping', once);
        node.removeEventListener('ping', removed);
        const notCanceled = node.dispatchEvent(new frame.Event('ping', { cancelable: true }));
        controller.abort();
        fire(node);
        return [log, notCanceled];
      });
      expect(result).to.eql([['once', 'signal'], true]);
    },
  );

  itIn(ALL, "a frame's methods can remove what the parent's added", async (inPage) => {
    const calls = await inPage([POLYFILL, INSTALL_API], () => {
      const frame = addFrame();
      install(frame);
      let count = 0;
      const listener = () => count++;
      document.addEventListener('ping', listener, { once: true });
      frame.document.removeEventListener.call(document, 'ping', listener);
      fire(document);
      return count;
    });
    expect(calls).to.equal(0);
  });

  itIn(
    ALL,
    'nodes outlive the frame that made them, and whose copy of us they use',
    async (inPage) => {
      const useNodes = async (code) => {
        const frame = addFrame();
        runIn(frame, code);
        const [first, second] = [0, 1].map(() =>
          document.body.appendChild(frame.document.createElement('div')),
        );
        const log: string[] = [];
        first.addEventListener('ping', () => log.push('once'), { once: true });
        first.addEventListener('ping', { handleEvent: () => log.push('object') }, { once: true });
        frame.frameElement.parentNode.removeChild(frame.frameElement);
        await sleep(200);
        second.addEventListener('ping', () => log.push('later'), { once: true });
        second.addEventListener('wheel', () => log.push('wheel'));
        [first, first, second, second].forEach((node) => fire(node));
        fire(second, 'wheel');
        return log;
      };
      expect(await inPage([PROMISE], useNodes, { input: POLYFILL.code })).to.eql([
        'once',
        'object',
        'later',
        'wheel',
      ]);
    },
  );

  itIn(
    LEGACY,
    'a window goes on working after the frame that installed us has gone',
    async (inPage) => {
      const useParent = async (code) => {
        const frame = addFrame();
        runIn(frame, `${code}; install(parent)`);
        frame.frameElement.parentNode.removeChild(frame.frameElement);
        await sleep(200);
        const log: unknown[] = [];
        const target = new EventTarget();
        const signal = AbortSignal.any([AbortSignal.timeout(0)]);
        target.addEventListener('ping', () => log.push('ping'), { signal });
        fire(target);
        signal.onabort = () => log.push(signal.reason.name);
        for (let tries = 0; tries < 100 && !signal.aborted; tries++) await sleep(10);
        fire(target);
        return [log, (Function as any).once(() => 7)(), errorOf(() => AbortSignal.any(1 as any))];
      };
      expect(await inPage([PROMISE], useParent, { input: INSTALL_API.code })).to.eql([
        ['ping', 'TimeoutError'],
        7,
        'TypeError',
      ]);
    },
  );

  for (const [name, copy] of Object.entries({
    this: POLYFILL,
    another: otherRelease('once-polyfill'),
  })) {
    itIn(
      LEGACY,
      `targets and signals pass to and from a frame with ${name} release`,
      async (inPage) => {
        const exchange = (code) => {
          const frame = addFrame();
          runIn(frame, code);
          return [
            [self, frame],
            [frame, self],
          ].map(([here, there]) => {
            const [controller, target, log] = [
              new there.AbortController(),
              new here.EventTarget(),
              [] as unknown[],
            ];
            const dependent = here.AbortSignal.any([controller.signal]);
            dependent.onabort = () => log.push(dependent.reason);
            target.addEventListener('ping', (event) => log.push(event.target === target), {
              signal: controller.signal,
            });
            target.dispatchEvent(new here.Event('ping'));
            controller.abort('why');
            target.dispatchEvent(new there.Event('ping'));
            return log;
          });
        };
        expect(await inPage([POLYFILL], exchange, { input: copy.code })).to.eql([
          [true, 'why'],
          [true, 'why'],
        ]);
      },
    );
  }

  itIn(ALL, "an event of one frame tells of another frame's constructed target", async (inPage) => {
    const crossOver = (code) => {
      const frame = addFrame();
      runIn(frame, code);
      const target = new EventTarget();
      let isTarget;
      frame.EventTarget.prototype.addEventListener.call(
        target,
        'ping',
        (event) => (isTarget = event.target === target),
      );
      target.dispatchEvent(new frame.Event('ping'));
      return isTarget;
    };
    expect(await inPage([POLYFILL], crossOver, { input: POLYFILL.code })).to.equal(true);
  });
});
