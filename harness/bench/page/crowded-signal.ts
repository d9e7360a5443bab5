// Times one listener on a host's signal that has listeners of 10,000 types, and on one of 1,000.
import { pageGlobal } from '../../page/global.js';
import { interleave, repeat, type Work } from './timing.js';

function among(types: number): Work {
  const { signal } = new AbortController();
  const listener = (): void => {};
  repeat(types, (index) => signal.addEventListener(`type ${index}`, listener));
  return (count) =>
    repeat(count, () => {
      signal.addEventListener('type 5', String);
      signal.removeEventListener('type 5', String);
    });
}

pageGlobal.jobHarness.finish(interleave({ many: among(10_000), few: among(1000) }, 15));
