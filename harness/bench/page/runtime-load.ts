// Times each script on a global without the classes. An app is compiled ahead of time, so
// compiling is left out.
import { pageGlobal } from '../../page/global.js';
import { interleave, repeat, type Work } from './timing.js';

const NAMES = [
  'EventTarget',
  'Event',
  'CustomEvent',
  'AbortController',
  'AbortSignal',
  'DOMException',
];
const { ours, rival } = pageGlobal.jobHarness.input as Record<'ours' | 'rival', string>;

function loading(code: string): Work {
  // oxlint-disable-next-line typescript/no-implied-eval
  const load = Function(code) as () => void;
  return (count) =>
    repeat(count, () => {
      NAMES.forEach((name) => delete pageGlobal[name as never]);
      load();
    });
}

pageGlobal.jobHarness.finish(interleave({ ours: loading(ours), rival: loading(rival) }, 15));
