// Times one load with the polyfill and without, each in a frame of its own.
import { pageGlobal } from '../../page/global.js';
import type { Loads } from './listener-loads.js';
import { interleave } from './timing.js';

export interface ListenerBench {
  /** The text of each script. */
  polyfill: string;
  loads: string;
  load: string;
}

const { polyfill, loads, load } = pageGlobal.jobHarness.input as ListenerBench;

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

const engine = loadsInNewFrame([loads])[load]!(true);
const ours = loadsInNewFrame([polyfill, loads])[load]!(false);
pageGlobal.jobHarness.finish(interleave({ engine, ours }, 15));
