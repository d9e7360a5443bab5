// Times one load for every contender, each in a frame of its own.
import { pageGlobal } from '../../page/global.js';
import type { Loads } from './listener-loads.js';
import { interleave, type Work } from './timing.js';

export interface ListenerBench {
  /** Each contender's scripts. The one called `engine` works by hand. */
  contenders: Record<string, string[]>;
  load: string;
  sizes: number[];
  rounds: number;
}

const { contenders, load, sizes, rounds } = pageGlobal.jobHarness.input as ListenerBench;
const works: Record<string, Work> = {};

Object.keys(contenders).forEach((name) => {
  const { contentDocument, contentWindow } = document.body.appendChild(
    document.createElement('iframe'),
  );
  contenders[name]!.forEach((text) => {
    const script = contentDocument!.createElement('script');
    script.text = text;
    contentDocument!.body.appendChild(script);
  });
  const { loads } = contentWindow as unknown as { loads: Loads };
  sizes.forEach((size) => (works[`${name} ${size}`] = loads[load]!(name === 'engine', size)));
});

pageGlobal.jobHarness.finish(interleave(works, rounds));
