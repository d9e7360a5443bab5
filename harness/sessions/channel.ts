import { randomBytes } from 'node:crypto';
import type { Instruction, Syntax } from '../support/protocol.js';
import { filesOf, type ServedFile } from './job-files.js';
import { unwrap, type Job } from './job.js';

/** Browsers give up on a request that stays open for a minute. */
const HEARTBEAT_MS = 20_000;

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

  private close!: () => void;
  /** The driver has been told that there is no more work, or has had ample time to ask. */
  readonly closed = new Promise<void>((resolve) => (this.close = resolve));
  readonly name: string;
  readonly userAgent: string;
  readonly syntax: Syntax;

  constructor(
    hello: Pick<Channel, 'name' | 'userAgent' | 'syntax'>,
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
        await new Promise((resolve) => {
          this.onOutcome = resolve;
          this.send({ page: `${folder}index.html`, label: job.label });
        }),
      );
    } finally {
      this.files = new Map();
    }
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
