// Times one type on a target that has listeners of 5,000, and on one that has listeners of 10.
import { pageGlobal } from '../../page/global.js';
import { interleave, repeat, type Work } from './timing.js';

declare const classes: Pick<typeof globalThis, 'EventTarget' | 'Event'>;

function loadsAmong(types: number): Work[] {
  const target = new classes.EventTarget();
  const listener = (): void => {};
  repeat(types, (index) => target.addEventListener(`type ${index}`, listener));
  return [
    (count) => repeat(count, () => target.dispatchEvent(new classes.Event('type 5'))),
    (count) =>
      repeat(count, () => {
        target.addEventListener('other', listener);
        target.removeEventListener('other', listener);
      }),
  ];
}

const few = loadsAmong(10);
pageGlobal.jobHarness.finish(
  loadsAmong(5000).map((many, index) => interleave({ many, few: few[index]! }, 15)),
);
