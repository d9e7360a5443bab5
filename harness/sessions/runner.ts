import type { Engine } from '../engines/engine.js';
import { engineOfUserAgent } from '../engines/user-agent.js';
import type { EngineInfo } from '../results/schema.js';
import { Fault } from '../support/errors.js';
import type { Syntax } from '../support/protocol.js';
import { haltIfInterrupted } from '../support/shutdown.js';
import { withinLimit } from '../support/time-limit.js';
import { openCommandSession } from './browser-session.js';
import type { Channel } from './channel.js';
import type { Job, Session } from './job.js';
import { openKarmaSession } from './karma-session.js';
import { openRuntimeSession, openShellSession } from './runtime-session.js';

export const DEFAULT_SECONDS = 60;

/** Runs jobs in one engine within a time limit, and starts it afresh after a hang or a crash. */
export class Runner {
  private session: Promise<Session> | undefined;

  constructor(
    readonly engine: EngineInfo,
    /** A runtime is Node, Bun, Deno, workerd or an emulator within Node. */
    readonly kind: 'browser' | 'runtime' | 'shell',
    private readonly open: () => Promise<Session>,
    readonly seconds: number,
    /** Whether we may start it as often as we like, which we may not on a grid or a device. */
    readonly isLocal = false,
  ) {}

  async run(
    job: Job | ((syntax: Syntax) => Promise<Job>),
    seconds = this.seconds,
  ): Promise<unknown> {
    await haltIfInterrupted();
    try {
      // A failed start stays in `session`, so that later jobs fail at once and in the same way.
      const session = await (this.session ??= this.open());
      if (session.userAgent) this.engine.userAgent = session.userAgent;
      const ready = typeof job === 'function' ? await job(session.syntax) : job;
      let restart = (): void => {};
      const onProgress = (value: unknown): void => (restart(), ready.onProgress?.(value));
      const running = session.run({ ...ready, onProgress, onRestart: () => restart() });
      return await withinLimit(
        running,
        seconds,
        'timeout',
        'the page did not finish',
        (anew) => (restart = anew),
      ).catch((error: unknown) => {
        const advice = error instanceof Fault && error.name === 'timeout' && session.whyStuck?.();
        if (advice) error.message += `; ${advice}`;
        throw error;
      });
    } catch (error) {
      await haltIfInterrupted();
      if (error instanceof Fault && ['timeout', 'crashed'].includes(error.name)) await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    const session = await this.session?.catch(() => undefined);
    this.session = undefined;
    await session?.close();
  }
}

/** Throws Unavailable. The engine starts with the first job. */
export async function runnerFor(
  engine: Engine,
  seconds = DEFAULT_SECONDS,
  connectSeconds = seconds,
): Promise<Runner> {
  const { version, launch, opener, runtime, shell, cached } = await engine.obtain();
  const info: EngineInfo = { id: engine.id, version };
  async function open(): Promise<Session> {
    if (launch) return openKarmaSession(engine.id, launch, connectSeconds);
    if (runtime) return openRuntimeSession(runtime);
    if (shell) return openShellSession(shell, connectSeconds);
    const session = await openCommandSession(opener!, connectSeconds);
    if (version === 'unknown') Object.assign(info, engineOfUserAgent(session.userAgent ?? ''));
    return session;
  }
  const openOrAdvise = (): Promise<Session> =>
    open().catch((error: unknown) => {
      if (cached && error instanceof Fault)
        error.message += `. If its files are damaged, delete ${cached}, and it is fetched again`;
      throw error;
    });
  const kind = shell ? 'shell' : runtime ? 'runtime' : 'browser';
  return new Runner(info, kind, openOrAdvise, seconds, true);
}

/** For a page that connected by itself. We cannot restart it, so a hang ends its later jobs too. */
export function runnerOnChannel(engine: EngineInfo, channel: Channel, seconds: number): Runner {
  let isLost = false;
  const open = async (): Promise<Session> => {
    if (isLost)
      throw new Fault('never-connected', 'the page did not come back after an earlier job');
    return {
      userAgent: channel.userAgent,
      syntax: channel.syntax,
      run: (job) => channel.run(job),
      whyStuck: channel.whyStuck,
      close: async () => void (isLost = true),
    };
  };
  return new Runner(engine, 'browser', open, seconds);
}
