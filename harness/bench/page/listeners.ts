// Times one load for every contender and size, each in a frame of its own.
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

function loadsInNewFrame(scripts: string[]): Loads {
  const { contentDocument, contentWindow } = document.body.appendChild(
    document.createElement('iframe'),
  );
  scripts.forEach((text) => {
    const script = contentDocument!.createElement('script');
    script.text = text;
    contentDocument!.body.appendChild(script);
  });
  return (contentWindow as unknown as { loads: Loads }).loads;
}

Object.keys(contenders).forEach((name) =>
  sizes.forEach((size) => {
    works[`${name} ${size}`] = loadsInNewFrame(contenders[name]!)[load]!(name === 'engine', size);
  }),
);

pageGlobal.jobHarness.finish(interleave(works, rounds));
