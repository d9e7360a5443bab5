// The first script of every job. It adds no polyfill and uses no listener, so the page stays bare.
import { pageGlobal } from './global.js';
import type { HarnessGlobal, Outcome } from '../support/protocol.js';

const { stringify } = JSON;
const deliver: (outcome: string) => void =
  pageGlobal.deliverOutcome ??
  (pageGlobal.document
    ? (pageGlobal.parent as unknown as HarnessGlobal).deliverOutcome!
    : pageGlobal.postMessage.bind(pageGlobal));

let isOver = false;
function end(outcome: Outcome): void {
  if (isOver) return;
  const json = stringify(outcome);
  isOver = true;
  deliver(json);
}

const errors: string[] = [];
pageGlobal.onerror = (report) => {
  errors.push(typeof report === 'string' ? report : (report as ErrorEvent).message);
  return true;
};

pageGlobal.jobHarness = {
  input: pageGlobal.jobInput,
  server: pageGlobal.jobServer,
  finish: (value) => end({ value }),
  fail: (fault, message) => end({ fault, message }),
  checkpoint(scriptName, fault) {
    if (errors.length > 0) end({ fault, message: `${scriptName}: ${errors[0]}` });
  },
};
