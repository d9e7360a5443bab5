import type { Program } from '../support/child.js';

/** How Karma starts a browser. Plain data, because it crosses to Karma's process. */
export interface Launch {
  launcher: 'chrome' | 'firefox' | 'process' | 'x11';
  command: string;
  /** The page's address follows these. */
  args: string[];
  env?: Record<string, string>;
  /** What to try if it does not start. */
  advice?: string;
}

/** A program that runs one job, which it finds in `job.json` in its folder. */
export type Runtime = Program;

/** A user's own command. `argsFor` puts an address or a file in its arguments. */
export interface Command {
  program: string;
  argsFor(this: void, value: string): string[];
  /** For a shell: a script that runs before each job, and makes its globals. */
  setUpFile?: string;
}

export interface Installed {
  version: string;
  /** An engine has one of these four. The first two are browsers. */
  launch?: Launch;
  opener?: Command;
  runtime?: Runtime;
  shell?: Command;
  /** Where it lies, if we fetched it. */
  cached?: string;
}

/** Where an engine comes from. */
export interface Source {
  howToGet: string;
  /** The Debian packages that it is, or that it needs. */
  packages?: string[];
  /** Fetches it if need be. Throws Unavailable. */
  obtain(): Promise<Installed> | Installed;
  /** Its version, while `obtain` would fetch it. */
  versionToFetch?(): string | undefined;
}

/** What an older browser may lack. `ES5` stands for strict mode and `bind`, and `abortable fetch` for one that obeys a signal. */
export type Feature =
  | 'ES5'
  | 'fetch'
  | 'Proxy'
  | 'passive'
  | 'shadow DOM'
  | 'once'
  | 'controller'
  | 'abortable fetch'
  | 'signal option';

export interface Engine extends Source {
  lacks?: Feature[];
  /** For a WebKit: the version of Safari that is about as old. */
  likeSafari?: number;
  /** For what is no browser. */
  host?: 'server' | 'shell' | 'react-native' | 'emulator';
  id: string;
  name: string;
  kind: 'legacy' | 'current' | 'emulated';
  /** Whether it runs when no engine is named. */
  isDefault?: boolean;
  /** The flags that name it, unless they are `--engine` and its id. */
  flags?: string[];
  /** Optional peer dependencies that it needs. */
  peers: string[];
  /** Those that it needs only while it has yet to be fetched. */
  peersToFetch?: string[];
  /** It is no browser, but its subjects have to be lowered as for an old one. */
  hasOldSyntax?: boolean;
}
