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

export interface Installed {
  version: string;
  /** Absent for an engine that runs inside Node. */
  launch?: Launch;
}

/** Where an engine comes from. */
export interface Source {
  howToGet: string;
  /** Fetches it if need be. Throws Unavailable. */
  obtain(): Promise<Installed> | Installed;
  /** Its version, while `obtain` would have to fetch it. */
  versionToFetch?(): string | undefined;
}

export interface Engine extends Source {
  id: string;
  name: string;
  kind: 'legacy' | 'current' | 'emulated';
  /** Whether it runs when no engine is named. */
  isDefault?: boolean;
  /** Optional peer dependencies that it needs. */
  peers: string[];
}
