// Jest and Vitest fake timers with @sinonjs/fake-timers, and drop what is pending after a test.
import { expect } from 'chai';
import { bundled } from '../support/bundles.js';
import { CURRENT, itIn } from '../support/engines.js';
import { dist, script } from '../support/page.js';

declare const FakeTimers, fakeTimers;

const timers = [
  bundled(`self.FakeTimers = require('@sinonjs/fake-timers');`),
  script(() => {
    const toFake = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'];
    (self as any).fakeTimers = () => FakeTimers.install({ toFake });
  }),
];

describe("a test runner's fake timers", () => {
  itIn([...CURRENT, 'jsdom'], 'hang no waiter, while they are on or afterwards', async (inPage) => {
    const fakeFromTheStart = script(() => ((self as any).clock = fakeTimers()));
    const count = await inPage([...timers, fakeFromTheStart, dist('once-helpers')], async () => {
      let found = 0;
      for (; found < 500; found++) {
        if (found === 250) (self as any).clock.uninstall();
        const ready = OnceHelpers.elementReady(`#a${found}`);
        document.body.appendChild(document.createElement('p')).id = `a${found}`;
        await ready;
      }
      return found;
    });
    expect(count).to.equal(500);
  });

  itIn(CURRENT, 'leave no dead wait that holds up the next', async (inPage) => {
    const id = await inPage([...timers, dist('once-helpers')], async () => {
      const clock = fakeTimers();
      void OnceHelpers.onceLaidOut(document.createElement('p'));
      clock.uninstall();
      await sleep();
      const element = Object.assign(document.createElement('p'), { id: 'late' });
      element.style.cssText = 'position:absolute;top:9999px';
      const ready = OnceHelpers.onceLaidOut(element);
      await sleep(50);
      document.body.appendChild(element);
      return (await ready).id;
    });
    expect(id).to.equal('late');
  });
});
