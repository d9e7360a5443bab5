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

/**
 * Our end of one page's driver. The driver gets its next job only in answer to its last outcome,
 * so a page that hangs never takes an earlier result with it.
 */
export class Channel {
  readonly id = randomId(8);
  files = new Map<string, ServedFile>();
  private queued: Instruction | undefined;
  private answer: ((instruction: Instruction) => void) | undefined;
  private onOutcome: ((outcome: unknown) => void) | undefined;
  private jobCount = 0;
  private endJob: ((fault: Fault) => void) | undefined;
  /** The running job's. */
  onProgress: Job['onProgress'];
  /** The page has closed the request that it keeps open, as when it is reloaded. */
  hasLeft = false;
  hasLoadedFrame = false;

  private close!: () => void;
  /** The driver has been told that there is no more work, or has had ample time to ask. */
  readonly closed = new Promise<void>((resolve) => (this.close = resolve));
  readonly name: string;
  readonly userAgent: string;
  readonly syntax: Syntax;

  constructor(
    hello: Pick<Channel, 'name' | 'userAgent' | 'syntax'>,
    readonly remoteAddress: string | undefined,
    /** The site's address, as a job's page can reach it. */
    private readonly server: string,
  ) {
    this.name = hello.name;
    this.userAgent = hello.userAgent;
    this.syntax = hello.syntax;
  }

  async run(job: Job): Promise<unknown> {
    const folder = `job/${this.id}${this.jobCount++}/`;
    this.files = new Map(
      [...filesOf(job, this.server)].map(([name, file]) => [folder + name, file]),
    );
    try {
      return unwrap(
        await new Promise((resolve, reject) => {
          this.onOutcome = resolve;
          this.endJob = reject;
          this.onProgress = job.onProgress;
          this.send({ page: `${folder}index.html`, label: job.label });
        }),
      );
    } finally {
      this.files = new Map();
    }
  }

  /** Whether the page has taken a job, and not come back for the next. */
  get isBusy(): boolean {
    return this.files.size > 0 && !this.queued;
  }

  fileAt(route: string): ServedFile | undefined {
    const file = this.files.get(route);
    this.hasLoadedFrame ||= !!file;
    return file;
  }

  readonly whyStuck = (): string | undefined => (this.hasLoadedFrame ? undefined : BROWSER_NEEDS);

  /** Stops waiting for the running job. */
  abandon(): void {
    this.endJob?.(new Fault('crashed', 'the page was closed or reloaded'));
  }

  /** Answers the page's open request after a while, so that it makes a new one. */
  stayPresent(response: ServerResponse): Promise<void> {
    this.hasLeft = false;
    response.on('close', () => (this.hasLeft ||= !response.writableEnded));
    return sleep(HEARTBEAT_MS, undefined, { ref: false });
  }

  finish(payload: unknown): void {
    this.send({ finish: payload });
    setTimeout(this.close, 3 * HEARTBEAT_MS).unref();
  }

  /** The driver reports an outcome, or null, and waits for what to do next. */
  next(outcome: unknown): Promise<Instruction> {
    return new Promise((resolve) => {
      const heartbeat = setTimeout(() => this.send({}), HEARTBEAT_MS).unref();
      this.answer = (instruction) => {
        clearTimeout(heartbeat);
        if (instruction.finish !== undefined) this.close();
        resolve(instruction);
      };
      if (this.queued) this.send(this.queued);
      if (outcome !== null) this.onOutcome?.(outcome);
    });
  }

  private send(instruction: Instruction): void {
    const { answer } = this;
    this.answer = undefined;
    this.queued = answer ? undefined : instruction;
    answer?.(instruction);
  }
}
