import os from 'node:os';
import path from 'node:path';

/** All that finding an engine depends on, so that tests can make up another system. */
export interface Machine {
  platform: NodeJS.Platform;
  arch: string;
  env: Record<string, string | undefined>;
  /** Where macOS keeps applications. */
  applications: string[];
}

export const thisMachine = (): Machine => ({
  platform: process.platform,
  arch: process.arch,
  env: process.env,
  applications: ['/Applications', path.join(os.homedir(), 'Applications')],
});

export const buildOf = ({ platform, arch }: Machine): string => `${platform} ${arch}`;
