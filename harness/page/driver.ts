// Asks the site for jobs, runs each in a fresh frame, and posts its outcome back.
import { pageGlobal } from './global.js';
import {
  SITE_HEADER,
  type HarnessGlobal,
  type Instruction,
  type Outcome,
} from '../support/protocol.js';
import { newestSyntax } from './syntax.js';

const RETRY_MS = 250;
const MOST_TRIES = 240;

/** How long a job's page may take to load. An engine may lose one of its requests, and not tell. */
let loadingMs = 15_000;

/** Nothing has come, or a proxy on the way has answered for a server that it cannot reach. */
const isUnreached = (request: XMLHttpRequest): boolean =>
  !request.status || !request.getResponseHeader(SITE_HEADER);

/** Nothing, if it was cut short. */
function replyOf<Reply>({ responseText }: XMLHttpRequest): Reply | undefined {
  try {
    return JSON.parse(responseText) as Reply;
  } catch {
    return undefined;
  }
}

/** For a frame that has loaded. Its page may be cut short, or be a proxy's or the engine's own error page. */
function hasItsScripts(frame: HTMLIFrameElement): boolean {
  try {
    const page = frame.contentWindow as unknown as HarnessGlobal & { worker?: Worker };
    if (!page.worker) page.jobHarness.requireAllScripts();
    return true;
  } catch {
    return false;
  }
}

export interface DriverHooks {
  /** The page's line may be cut, and the page may be reloaded. */
  isRemote?: boolean;
  onJob?(label: string): void;
  onFinish(payload: unknown): void;
  onError(message: string): void;
}

export function drive(base: string, name: string, hooks: DriverHooks): void {
  function post<Reply>(route: string, body: string, then: (reply: Reply) => void, tries = 0): void {
    const request = new XMLHttpRequest();
    request.open('POST', base + route);
    request.onreadystatechange = () => {
      if (request.readyState !== 4) return;
      const reply = isUnreached(request) ? undefined : replyOf<Reply>(request);
      if (request.status === 200 && reply) then(reply);
      else if (request.status !== 200 && !isUnreached(request)) hooks.onError(request.responseText);
      else if (tries < MOST_TRIES) setTimeout(() => post(route, body, then, tries + 1), RETRY_MS);
      else hooks.onError('The connection to the server dropped, and did not come back.');
    };
    request.send(body);
  }

  let isFinished = false;
  /** Ends the running job without an outcome. */
  let dropJob = (): void => {};

  function runPage(page: string, then: (outcome: string) => void): void {
    const frame = document.createElement('iframe');
    frame.style.cssText =
      'position:absolute;left:0;top:0;width:400px;height:300px;border:0;opacity:0';
    let isOver = false;
    function end(outcome: string): void {
      if (isOver) return;
      isOver = true;
      // Some engines crash when a frame is removed while its script is running.
      setTimeout(() => {
        document.body.removeChild(frame);
        then(outcome);
      }, 0);
    }
    pageGlobal.deliverOutcome = end;
    dropJob = () => end(JSON.stringify({ wasCut: true } satisfies Outcome));
    if (hooks.isRemote) {
      const drop = dropJob;
      const limit = setTimeout(() => {
        // The device or its line may only be slow.
        if (!isOver) loadingMs *= 2;
        drop();
      }, loadingMs);
      pageGlobal.noteBeginning = () => clearTimeout(limit);
      frame.onload = () => hasItsScripts(frame) || drop();
    }
    frame.src = base + page;
    document.body.appendChild(frame);
  }

  /** Keeps a request open. Its closing tells the server that the page has gone, and the page that its line was cut. */
  function stayPresent(channel: string): void {
    const request = new XMLHttpRequest();
    request.open('POST', `${base}presence/${channel}`);
    request.onreadystatechange = () => {
      if (request.readyState !== 4 || isFinished) return;
      if (!isUnreached(request)) return request.status === 200 ? stayPresent(channel) : undefined;
      // A script or a response of the job's may have been lost, so none of its results can be trusted.
      dropJob();
      setTimeout(() => stayPresent(channel), RETRY_MS);
    };
    request.send('null');
  }

  function next(channel: string, outcome: string, job = ''): void {
    post<Instruction>(`next/${channel}?${job}`, outcome, ({ page, label, finish }) => {
      if (finish !== undefined) {
        isFinished = true;
        return hooks.onFinish(finish);
      }
      if (!page) return next(channel, 'null');
      hooks.onJob?.(label ?? '');
      runPage(page, (result) => next(channel, result, page));
    });
  }

  // A window keeps its name through a reload.
  const replaces = hooks.isRemote ? window.name : undefined;
  // So that a repeated request opens no second channel.
  const visit = String(Math.random()) + Date.now();
  const hello = { name, userAgent: navigator.userAgent, syntax: newestSyntax(), replaces, visit };
  post<string>('open', JSON.stringify(hello), (channel) => {
    if (hooks.isRemote) stayPresent((window.name = channel));
    next(channel, 'null');
  });
}
