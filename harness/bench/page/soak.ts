// A page as an app would run it: one signal for its whole life, joined with another for each view.
import { pageGlobal } from '../../page/global.js';
import { usedBytes } from './heap.js';

export interface SoakInput {
  views: number;
  /** Without a server, as in Hermes, a view makes no request. */
  server?: string;
  /** Whether each view aborts its own controller when it is left. */
  aborts: boolean;
}

/** After each fifth of the views. */
export interface Stage {
  bytes: number;
  connections: number;
  milliseconds: number;
}

const STAGES = 5;
const AT_ONCE = 4;

const { views, server, aborts } = pageGlobal.jobHarness.input as SoakInput;
const app = new AbortController();
(self as { app?: unknown }).app = app;

/** A view reads its response, or looks only at its status, or reads its stream. */
const USES = [
  (response: Response): unknown => response.text(),
  (response: Response): unknown => response.ok,
  (response: Response): unknown => readToEnd(response.body!.getReader()),
];

const readToEnd = (reader: ReadableStreamDefaultReader): Promise<unknown> =>
  reader.read().then(({ done }) => done || readToEnd(reader));

async function showView(index: number): Promise<void> {
  const own = new AbortController();
  const signal = AbortSignal.any([app.signal, own.signal]);
  const state = { rows: 'row '.repeat(200) + index, heard: 0 };
  const hear = (): unknown => state.heard++;
  signal.addEventListener('abort', hear);
  if (server) {
    const element = document.body.appendChild(document.createElement('div'));
    element.addEventListener('click', hear, { signal });
    element.addEventListener('keydown', hear, { signal: app.signal });
    await fetch(`${server}/data`, { signal }).then(USES[index % USES.length]);
    element.click();
    document.body.removeChild(element);
  } else {
    signal.throwIfAborted();
    hear();
  }
  signal.removeEventListener('abort', hear);
  if (aborts) own.abort();
  if (state.heard !== 1) throw new Error(`a view heard ${state.heard} events`);
}

const countConnections = (): Promise<number> | number =>
  server
    ? fetch(`${server}/connections`).then((response) => response.json() as Promise<number>)
    : 0;

async function run(): Promise<Stage[]> {
  const stages: Stage[] = [];
  let shown = 0;
  async function showUntil(end: number): Promise<void> {
    while (shown < end) await showView(shown++);
  }
  while (stages.length < STAGES) {
    const start = Date.now();
    const lanes: Promise<void>[] = [];
    const end = (views * (stages.length + 1)) / STAGES;
    while (lanes.length < AT_ONCE) lanes.push(showUntil(end));
    await Promise.all(lanes);
    const milliseconds = Date.now() - start;
    stages.push({ bytes: await usedBytes(), connections: await countConnections(), milliseconds });
  }
  return stages;
}

const { finish, fail } = pageGlobal.jobHarness;
run().then(finish, (error: unknown) => fail('page-error', String(error)));
