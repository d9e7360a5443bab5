// Times each script from its insertion to its end, parsing included, in a new frame every time.
import { pageGlobal } from '../../page/global.js';
import { repeat, timeOf, type Samples } from './timing.js';

const ROUNDS = 21;
const scripts = pageGlobal.jobHarness.input as Record<string, string>;
const samples: Samples = {};

repeat(ROUNDS, (round) =>
  Object.keys(scripts).forEach((name) => {
    const frame = document.body.appendChild(document.createElement('iframe'));
    const page = frame.contentDocument!;
    const script = page.createElement('script');
    // The comment keeps the engine from reusing what it compiled in an earlier round.
    script.text = `/* ${round} */${scripts[name]}`;
    (samples[name] ??= []).push(timeOf(() => page.body.appendChild(script)));
    document.body.removeChild(frame);
  }),
);

pageGlobal.jobHarness.finish(samples);
