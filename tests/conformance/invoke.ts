// The steps of inner invoke that a wrapper must leave undisturbed, and the erasing of listeners.
import { expect } from 'chai';
import { targetTest, test } from './support/define.js';
import { needs, newElement, newEvent, newTree, scope } from './support/platform.js';
import { fire, recorder, reportedBy, spy } from './support/tools.js';

test('callback/phases', ['inner-invoke.2.3-4'], 'a listener runs in its own phase alone', () => {
  const { parent, child } = newTree();
  const phases: unknown[] = [];
  [false, true].forEach((capture) =>
    parent.addEventListener('ping', (event) => phases.push([capture, event.eventPhase]), {
      capture,
      passive: true,
    }),
  );
  fire(child);
  expect(phases).to.eql([
    [true, 1],
    [false, 3],
  ]);
});

targetTest(
  'callback/current-event',
  ['inner-invoke.2.8'],
  'window.event is the event during a listener, and is restored after it',
  (target) => {
    const seen: boolean[] = [];
    const [outer, inner, before] = [newEvent('outer'), newEvent('inner'), scope.event];
    target.addEventListener('inner', () => seen.push(scope.event === inner), { once: true });
    target.addEventListener(
      'outer',
      () => {
        target.dispatchEvent(inner);
        seen.push(scope.event === outer);
      },
      { once: true },
    );
    target.dispatchEvent(outer);
    expect([seen, scope.event === before]).to.eql([[true, true], true]);
  },
  'document',
);

test(
  'callback/error-realm',
  ['inner-invoke.2.11.1'],
  "an exception is reported to its listener's own window",
  async () => {
    needs('frames');
    const frame = document.body.appendChild(newElement('iframe')) as any;
    const reportedThere = spy();
    frame.contentWindow.onerror = () => (reportedThere(), true);
    const target = newElement();
    target.addEventListener('ping', frame.contentWindow.Function('throw new Error("there")'), {
      once: true,
    });
    const reportedHere = await reportedBy(() => fire(target));
    document.body.removeChild(frame);
    expect([reportedThere.calls, reportedHere.length]).to.eql([1, 0]);
  },
);

targetTest(
  'callback/stops-at-once',
  ['inner-invoke.2.14'],
  'stopImmediatePropagation works from a passive once listener',
  (target) => {
    const { log, named } = recorder();
    target.addEventListener(
      'ping',
      named('a', (event) => event.stopImmediatePropagation()),
      { once: true, passive: true },
    );
    target.addEventListener('ping', named('b'), false);
    fire(target);
    fire(target);
    expect(log).to.eql(['a', 'b']);
  },
);

test(
  'identity/erased-by-open',
  ['remove-all'],
  'document.open() erases listeners, so one added again has its new options',
  () => {
    needs('document');
    const page = document.implementation.createHTMLDocument('');
    const [wasOnce, wasPlain, gone] = [spy(), spy(), spy()];
    page.addEventListener('ping', wasOnce, { once: true });
    page.addEventListener('ping', wasPlain, false);
    page.addEventListener('ping', gone, { once: true });
    page.open();
    page.close();
    page.addEventListener('ping', wasOnce, false);
    page.addEventListener('ping', wasPlain, { once: true });
    fire(page);
    fire(page);
    expect([wasOnce.calls, wasPlain.calls, gone.calls]).to.eql([2, 1, 0]);
  },
);
