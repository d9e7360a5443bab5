import type { PageFault } from './protocol.js';

/** The command cannot run as it was given. Its message is all that the user needs. */
export class UsageError extends Error {}

/** An engine is not on this machine, and cannot be fetched. `packages` are Debian's that would mend that. */
export class Unavailable extends Error {
  constructor(
    reason: string,
    installCommand: string,
    readonly packages: string[] = [],
  ) {
    super(`${reason}; to get it: ${installCommand}`);
  }
}

export type FaultName =
  PageFault | 'timeout' | 'crashed' | 'would-not-start' | 'never-connected' | 'connection-dropped';

/** Ends one job, and leaves the others to run. */
export class Fault extends Error {
  constructor(
    override readonly name: FaultName,
    message: string,
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof Error
    ? error.message + (error.cause instanceof Error ? ` (${error.cause.message})` : '')
    : String(error);
