// The first script of every job. It adds no polyfill and uses no listener, so the page stays bare.
import type { HarnessGlobal, Outcome } from '../support/protocol.js';
import { pageGlobal } from './global.js';

const { stringify } = JSON;
// oxlint-disable-next-line unbound-method -- the subject may replace it
const { postMessage } = pageGlobal;
const postToHost = (outcome: string): void => postMessage.call(pageGlobal, outcome);
const driver = pageGlobal.deliverOutcome
  ? undefined
  : (pageGlobal.parent as unknown as HarnessGlobal | undefined);
const deliver: (outcome: string) => void =
  pageGlobal.deliverOutcome ?? driver?.deliverOutcome ?? postToHost;

const { XMLHttpRequest, deliverProgress } = pageGlobal;

function report(value: unknown, then: () => void): void {
  if (deliverProgress) return (deliverProgress(stringify(value)), then());
  const request = new XMLHttpRequest();
  request.open('POST', 'progress');
  request.onreadystatechange = () => request.readyState === 4 && then();
  request.send(stringify(value));
}

let isOver = false;
function end(outcome: Outcome): void {
  if (isOver) return;
  const json = stringify(outcome);
  isOver = true;
  deliver(json);
}

const exceptions: string[] = [];
/** The script that each came from. */
const sources: (string | undefined)[] = [];
let checkedUpTo = 0;

function noteException(error: unknown, source?: string): true {
  exceptions.push(typeof error === 'string' ? error : (error as ErrorEvent).message);
  sources.push((pageGlobal.document?.currentScript as HTMLScriptElement | null)?.src ?? source);
  return true;
}
pageGlobal.onerror = noteException;

pageGlobal.jobHarness = {
  input: pageGlobal.jobInput,
  server: pageGlobal.jobServer,
  exceptions,
  noteException,
  report,
  showProgress: (done, total) => driver?.showProgress?.(done, total),
  finish: (value) => end({ value }),
  fail: (fault, message) => end({ fault, message }),
  checkpoint(scriptName, fault, address) {
    for (; checkedUpTo < exceptions.length; checkedUpTo++) {
      const source = sources[checkedUpTo];
      if (!address || !source || source === address)
        end({ fault, message: `${scriptName}: ${exceptions[checkedUpTo]}` });
    }
  },
};
