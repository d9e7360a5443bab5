import { randomBytes } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { Fault } from '../support/errors.js';
import type { Instruction, Syntax } from '../support/protocol.js';
import { filesOf, type ServedFile } from './job-files.js';
import { unwrap, type Job } from './job.js';

/** Browsers give up on a request that stays open for a minute. */
const HEARTBEAT_MS = 20_000;

export const BROWSER_NEEDS =
  'a browser has to run scripts, send an XMLHttpRequest and load frames, since each cell runs in a frame';

export const randomId = (bytes: number): string => randomBytes(bytes).toString('hex');

/** A page that has closed its line gets this long to come back. */
const ABSENCE_MS = 60_000;
const MOST_CUTS = 5;
const PAUSE_AFTER_CUT_MS = 500;

const wasCut = (outcome: unknown): boolean => !!(outcome as { wasCut?: unknown } | null)?.wasCut;

/**
 * Our end of one page's driver. The driver gets its next job only in answer to its last outcome,
 * so a page that hangs never takes an earlier result with it.
 */
export class Channel {
  readonly id = randomId(8);
  private files = new Map<string, ServedFile>();
  /** It stays until its outcome comes, since the answer that carried it may have been lost. */
  private instruction: Instruction | undefined;
  private answer: ((instruction: Instruction) => void) | undefined;
  private onOutcome: ((outcome: unknown) => void) | undefined;
  private jobCount = 0;
  private endJob: ((fault: Fault) => void) | undefined;
  private presence: ServerResponse | undefined;
  private absence: NodeJS.Timeout | undefined;
  private hasLoadedFrame = false;
  /** The running job's. */
  onProgress: Job['onProgress'];
  /** The request that the page keeps open was closed, and it has not made another. */
  isAbsent = false;
  /** The page has asked for a job, and so did not go at once. */
  hasAsked = false;
  /** The page will not come back. */
  isAbandoned = false;

  private close!: () => void;
  /** The driver has been told that there is no more work, and has had ample time to ask. */
  readonly closed = new Promise<void>((resolve) => (this.close = resolve));
  readonly name: string;
  readonly userAgent: string;
  readonly syntax: Syntax;
  readonly visit?: string;

  constructor(
    hello: Pick<Channel, 'name' | 'userAgent' | 'syntax' | 'visit'>,
    /** The site's address, as a job's page can reach it. */
    private readonly server: string,
  ) {
    this.name = hello.name;
    this.userAgent = hello.userAgent;
    this.syntax = hello.syntax;
    this.visit = hello.visit;
  }

  /** A job during which the page's line was cut, or one of whose scripts was lost, is run again. */
  async run(job: Job): Promise<unknown> {
    for (let cuts = 0; cuts < MOST_CUTS; cuts++) {
      const outcome = await this.runOnce(job);
      if (!wasCut(outcome)) return unwrap(outcome);
      job.onRestart?.();
      await sleep(cuts * PAUSE_AFTER_CUT_MS);
    }
    throw new Fault('connection-dropped', `the connection dropped in each of ${MOST_CUTS} tries`);
  }

  private async runOnce(job: Job): Promise<unknown> {
    const folder = `job/${this.id}${this.jobCount++}/`;
    this.files = new Map(
      [...filesOf(job, this.server)].map(([name, file]) => [folder + name, file]),
    );
    try {
      return await new Promise((resolve, reject) => {
        this.onOutcome = resolve;
        this.endJob = reject;
        this.onProgress = job.onProgress;
        if (this.isAbandoned) this.abandon();
        else this.send({ page: `${folder}index.html`, label: job.label });
      });
    } finally {
      this.files = new Map();
    }
  }

  fileAt(route: string): ServedFile | undefined {
    const file = this.files.get(route);
    this.hasLoadedFrame ||= !!file;
    return file;
  }

  readonly whyStuck = (): string | undefined => {
    if (this.isAbsent) return 'the connection dropped';
    return this.hasLoadedFrame ? undefined : BROWSER_NEEDS;
  };

  /** Stops waiting for the page. */
  abandon(): void {
    this.isAbandoned = true;
    this.endJob?.(
      new Fault('crashed', 'the page was closed or reloaded, or its connection dropped'),
    );
  }

  /** Answers the page's open request after a while, so that it makes a new one. */
  stayPresent(response: ServerResponse): Promise<void> {
    this.presence = response;
    this.isAbsent = false;
    clearTimeout(this.absence);
    response.on('close', () => {
      if (response.writableEnded || response !== this.presence) return;
      this.isAbsent = true;
      this.absence = setTimeout(() => this.abandon(), ABSENCE_MS).unref();
    });
    return sleep(HEARTBEAT_MS, undefined, { ref: false });
  }

  finish(payload: unknown): void {
    this.send({ finish: payload });
    setTimeout(this.close, 3 * HEARTBEAT_MS).unref();
  }

  /** The driver reports the outcome of a page, or null, and waits for what to do next. It may report one twice. */
  next(outcome: unknown, page: string | undefined): Promise<Instruction> {
    this.hasAsked = true;
    const pending = this.instruction?.page;
    if (outcome !== null && pending && (page ?? pending) === pending) {
      this.instruction = undefined;
      this.onOutcome?.(outcome);
    }
    if (this.instruction) return Promise.resolve(this.instruction);
    return new Promise((resolve) => {
      this.answer = resolve;
      setTimeout(() => resolve({}), HEARTBEAT_MS).unref();
    });
  }

  private send(instruction: Instruction): void {
    this.instruction = instruction;
    this.answer?.(instruction);
  }
}
