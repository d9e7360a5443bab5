import { expect } from 'chai';
import { INSTALL_API } from '../support/bundles.js';
import { ALL, itIn, LEGACY } from '../support/engines.js';
import { POLYFILL } from '../support/page.js';

declare const install, detect;

const NATIVE = {
  phantomjs: ['Event', 'CustomEvent'],
  qtwebkit: ['Event', 'CustomEvent'],
  'chromium-64': ['capture', 'once', 'Event', 'CustomEvent'],
  'chromium-80': [
    'capture',
    'once',
    'passive',
    'EventTarget',
    'Event',
    'CustomEvent',
    'AbortController',
  ],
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
});
