import { expect } from 'chai';
import { itIn, WITH_FETCH } from '../support/engines.js';
import { POLYFILL } from '../support/page.js';

const STEPS = ['body', 'lock', 'read', 'release', 'cancel', 'text', 'clone'];

const sequencesOf = (length: number): string[][] =>
  length ? sequencesOf(length - 1).flatMap((start) => STEPS.map((step) => [...start, step])) : [[]];

const hasReaderInTime = (steps: string[]) =>
  steps.every(
    (step, index) => !['read', 'release'].includes(step) || steps.slice(0, index).includes('lock'),
  );

/** Every three steps, with a reader taken first and without. */
const SEQUENCES = sequencesOf(3)
  .flatMap((steps) => (steps[0] === 'lock' ? [['lock', ...steps]] : [['lock', ...steps], steps]))
  .filter(hasReaderInTime);

const FIREFOX_LINE =
  'lock: undefined, used false; read: 7 closed, used true; release: undefined, used true; text: TypeError, used true; locked true';

async function traceBodies(sequences: string[][]) {
  async function trace(steps: string[]) {
    const signal = self.AbortController && new AbortController().signal;
    const response = await fetch(transfer('whole'), { signal });
    let reader;
    const actions = {
      body: () => response.body!.locked,
      lock: () => void (reader = response.body!.getReader()),
      async read() {
        const { value } = await reader.read();
        // The body is one chunk, so nothing more has to be read for the stream to close.
        const closed = reader.closed.then(() => 'closed');
        return `${value?.length} ${await Promise.race([closed, sleep(5000)])}`;
      },
      release: () => reader.releaseLock(),
      cancel: () => (reader || response.body).cancel(),
      text: () => response.text(),
      clone: () => response.clone().text(),
    };
    let line = '';
    for (const step of steps) {
      const outcome = await new Promise((resolve) => resolve(actions[step]())).catch(
        (error) => error.name,
      );
      line += `${step}: ${String(outcome)}, used ${response.bodyUsed}; `;
    }
    return `${line}locked ${response.body!.locked}`;
  }
  let strays = 0;
  addEventListener('unhandledrejection', () => strays++);
  const lines = await Promise.all(sequences.map(trace));
  await sleep(100);
  return { lines, strays };
}

describe('the body of a fetch whose signal is not aborted', () => {
  itIn(
    WITH_FETCH,
    'behaves with us as without, in every short sequence of uses',
    async (inPage, { engine }) => {
      const traces = (scripts) => inPage(scripts, traceBodies, { input: SEQUENCES });
      const [without, withUs] = [await traces([]), await traces([POLYFILL])];
      const differences = without.lines.flatMap((line, index) =>
        line === withUs.lines[index] ? [] : [`${line}\n${withUs.lines[index]}`],
      );
      const KNOWN_LINES = {
        // In these two, a refused `text()` locks the stream.
        'firefox-68': FIREFOX_LINE,
        'firefox-91': FIREFOX_LINE,
        // Their streams have no `locked`, and in 45 `bodyUsed` stands for it.
        'chromium-45':
          'lock: undefined, used true; read: 7 closed, used false; release: undefined, used false; text: , used false; locked undefined',
        'chromium-49':
          'lock: undefined, used false; read: 7 closed, used true; release: undefined, used true; text: TypeError, used true; locked undefined',
      };
      expect(without.lines).to.include(
        KNOWN_LINES[engine.id] ??
          'lock: undefined, used false; read: 7 closed, used true; release: undefined, used true; text: TypeError, used true; locked false',
      );
      expect(differences.length, differences.slice(0, 5).join('\n\n')).to.equal(0);
      expect(withUs.strays, 'unhandled rejections').to.be.at.most(without.strays);
    },
  );
});

describe('a body that is first touched after the abort', () => {
  itIn([...WITH_FETCH, 'chromium'], 'has failed already, without a read', async (inPage) => {
    const outcomes = await inPage([POLYFILL], async () => {
      const controller = new AbortController();
      const get = () => fetch(transfer('whole'), { signal: controller.signal });
      const [watched, canceled] = [await get(), await get()];
      controller.abort('why');
      const ends = [watched.body!.getReader().closed, canceled.body!.cancel()];
      return Promise.all(ends.map((end) => Promise.race([end.catch(String), sleep(5000)])));
    });
    expect(outcomes).to.eql(['why', 'why']);
  });
});
