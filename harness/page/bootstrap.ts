// The first script of every job. It adds no polyfill and uses no listener, so the page stays bare.
import type { HarnessGlobal, Outcome } from '../support/protocol.js';
import { pageGlobal } from './global.js';

const { stringify } = JSON;
const { create, keys } = Object;
const { isArray } = Array;

/** A subject may give every array or object a `toJSON`, as Prototype.js does. */
function withoutToJson(value: unknown): unknown {
  if (typeof value !== 'object' || !value) return value;
  const copy = (isArray(value) ? [] : create(null)) as Record<string, unknown>;
  copy['toJSON'] = undefined;
  for (let names = keys(value), index = 0; index < names.length; index++)
    copy[names[index]!] = withoutToJson((value as typeof copy)[names[index]!]);
  return copy;
}

const toJson = (value: unknown): string => stringify(withoutToJson(value));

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
  if (deliverProgress) return (deliverProgress(toJson(value)), then());
  const request = new XMLHttpRequest();
  request.open('POST', 'progress');
  request.onreadystatechange = () => request.readyState === 4 && then();
  request.send(toJson(value));
}

let isOver = false;
function end(outcome: Outcome): void {
  if (isOver) return;
  const json = toJson(outcome);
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

let received = 0;
let hasAllScripts = !pageGlobal.jobCountsScripts;

// Without the script before this one, nothing can run.
if (!pageGlobal.jobServer) end({ wasCut: true });
if (hasAllScripts) driver?.noteBeginning?.();

pageGlobal.jobHarness = {
  input: pageGlobal.jobInput,
  server: pageGlobal.jobServer,
  exceptions,
  noteException,
  report,
  showProgress: (done, total) => driver?.showProgress?.(done, total),
  finish: (value) => end({ value }),
  fail: (fault, message) => end({ fault, message }),
  receive(index, total) {
    if (index !== received++) end({ wasCut: true });
    hasAllScripts = received === total;
    if (hasAllScripts) driver?.noteBeginning?.();
  },
  requireAllScripts() {
    if (!hasAllScripts) end({ wasCut: true });
  },
  checkpoint(scriptName, fault, address) {
    for (; checkedUpTo < exceptions.length; checkedUpTo++) {
      const source = sources[checkedUpTo];
      if (!address || !source || source === address)
        end({ fault, message: `${scriptName}: ${exceptions[checkedUpTo]}` });
    }
  },
};
