// Random programs of reading, locking, cloning and aborting, against the same engine without us.
import { expect } from 'chai';
import fc from 'fast-check';
import { itIn, WITH_DEAF_FETCH, WITH_FETCH } from '../support/engines.js';
import { POLYFILL } from '../support/page.js';
import { sampleOf } from './compare.js';

const USES = [
  'body',
  'lock',
  'lock',
  'read',
  'release',
  'cancel',
  'text',
  'json',
  'blob',
  'arrayBuffer',
  'clone',
  'clone',
];

const programsOf = (uses: string[]) =>
  fc.array(fc.record({ use: fc.constantFrom(...uses), subject: fc.nat(2) }), {
    minLength: 2,
    maxLength: 7,
  });

const SHORT = ['body', 'lock', 'read', 'release', 'cancel', 'text', 'clone'];
/** Every three of those uses, with a reader taken first and without. */
const SEQUENCES = SHORT.flatMap((a) => SHORT.flatMap((b) => SHORT.map((c) => [a, b, c])))
  .flatMap((uses) => [uses, ['lock', ...uses]])
  .map((uses) => uses.map((use) => ({ use, subject: 0 })));

/** Each step waits for the one before it, so that the network's timing decides nothing. */
async function tracePrograms(programs) {
  async function trace(steps) {
    const controller = self.AbortController && new AbortController();
    const get = () => fetch(transfer('whole'), { signal: controller?.signal });
    const subjects: any[] = [{ response: await get() }];
    const uses = {
      body: ({ response }) => response.body.locked,
      lock: (subject) => void (subject.reader = subject.response.body.getReader()),
      async read({ reader }) {
        if (!reader) return 'no reader';
        let size = 0;
        for (let step; !(step = await reader.read()).done;) size += step.value.length;
        return `${size}, ${String(await outcomeOf(reader.closed))}`;
      },
      release: ({ reader }) => reader?.releaseLock(),
      cancel({ reader, response }) {
        const outcome = outcomeOf((reader || response.body).cancel());
        // The cancelling of one branch may wait for the other.
        return subjects.length > 1 ? undefined : outcome;
      },
      text: ({ response }) => response.text(),
      json: ({ response }) => response.json(),
      blob: ({ response }) => response.blob().then(({ size, type }) => `${size} ${type}`),
      arrayBuffer: ({ response }) => response.arrayBuffer().then(({ byteLength }) => byteLength),
      clone: ({ response }) => subjects.push({ response: response.clone() }),
      abort: () => controller.abort(),
      fetch: () => get().then(({ status }) => status),
    };
    const log: string[] = [];
    for (const { use, subject } of steps) {
      const index = subject % subjects.length;
      const outcome = await new Promise((resolve) => resolve(uses[use](subjects[index]))).catch(
        ({ name }) => name,
      );
      log.push(`${use} ${index}: ${String(outcome)}, used ${subjects[index].response.bodyUsed}`);
    }
    return log.concat(`locked ${subjects[0].response.body?.locked}`).join('; ');
  }
  let strays = 0;
  addEventListener('unhandledrejection', () => strays++);
  const lines = await Promise.all(programs.map(trace));
  await sleep(100);
  return { lines, strays };
}

describe('random programs of fetches and streams', () => {
  itIn(WITH_FETCH, 'give the same trace with us as without', async (inPage, { engine }) => {
    // WebKit's own rejections after an abort are among the documented changes.
    const aborts = /chromium/.test(engine.id) && !WITH_DEAF_FETCH.includes(engine.id);
    const { programs, settings } = sampleOf(
      programsOf(aborts ? [...USES, 'abort', 'abort', 'abort', 'fetch'] : USES),
      0.2,
    );
    const input = [...SEQUENCES, ...fc.sample(programs, settings)];
    const without = await inPage([], tracePrograms, { input });
    const withUs = await inPage([POLYFILL], tracePrograms, { input });
    expect(without.lines.join())
      .to.include(aborts ? 'AbortError' : 'TypeError')
      .and.include('"whole"');
    expect(withUs.lines).to.eql(without.lines);
    expect(withUs.strays, 'unhandled rejections').to.be.at.most(without.strays);
  });
});
