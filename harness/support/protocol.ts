// What Node and the pages say to each other.

export const SCOPES = ['window', 'worker'] as const;
export type Scope = (typeof SCOPES)[number];

/** The newest syntax that an engine parses, of those that we lower to. */
export const SYNTAXES = ['es5', 'es2017', 'esnext'] as const;
export type Syntax = (typeof SYNTAXES)[number];

export const PAGE_FAULTS = ['subject-threw', 'broken-add-event-listener', 'page-error'] as const;
export type PageFault = (typeof PAGE_FAULTS)[number];

export type Outcome = { value: unknown } | { fault: PageFault; message: string } | { wasCut: true };

/** Every answer of our site has this header. One without it comes from something on the way. */
export const SITE_HEADER = 'x-once-conformance';

/** The site's answer to a driver that asks what to do next. Empty means: ask again. */
export interface Instruction {
  /** Load this page, and report its outcome. */
  page?: string;
  label?: string;
  /** There is no more work. The payload is for whoever started the driver. */
  finish?: unknown;
}

/** These begin the lines of a runtime's standard output that are ours. A subject may print its own. */
export const OUTCOME_MARK = 'once-conformance outcome: ';
export const PROGRESS_MARK = 'once-conformance progress: ';

export interface RuntimeJob {
  scripts: string[];
}

export interface ShellJob extends RuntimeJob {
  /** The shell's own timers never run. */
  pretendsTimers: boolean;
  // page/shell-host.ts sets these.
  evaluate?: (code: string) => unknown;
  report?: (error: unknown) => void;
  end?: () => void;
}

/** The global `jobHarness` of a job's page or worker. */
export interface PageHarness {
  input: unknown;
  /** The address of the site, for its `transfer/` routes. */
  server: string;
  finish(this: void, value: unknown): void;
  fail(this: void, fault: PageFault, message: string): void;
  /** The messages of the exceptions that have been reported. */
  exceptions: string[];
  noteException(this: void, report: unknown, source?: string): true;
  showProgress(this: void, done: number, total: number): void;
  /** Tells the job's `onProgress`, and goes on once that has been delivered. */
  report(this: void, value: unknown, then: () => void): void;
  /** Counts a script that has loaded whole. If an earlier one has not, the job ends as cut. */
  receive(this: void, index: number, total: number): void;
  /** Ends the job as cut, unless it has received all its scripts. */
  requireAllScripts(this: void): void;
  /** Ends the job if an exception was reported since the last checkpoint: given an address, by that script. */
  checkpoint(this: void, scriptName: string, fault: PageFault, address?: string): void;
}

/** No name here may start with `on`: zone.js takes every such global for an event handler. */
export interface HarnessGlobal {
  jobInput: unknown;
  jobServer: string;
  jobHarness: PageHarness;
  /** Takes an Outcome as JSON. Defined by the driver's window, or by an emulator's host. */
  deliverOutcome?: (outcome: string) => void;
  /** Takes a report as JSON. Defined by a runtime's host. */
  deliverProgress?: (progress: string) => void;
  showProgress?: PageHarness['showProgress'];
  jobCountsScripts: boolean;
  /** Tells the driver that a job's page has all its scripts, or that its worker has begun. */
  noteBeginning?: () => void;
  /** The suite defines these. Each rejects if it fails, and gives an outcome only if it cannot run. */
  conformanceTests: { id: string; run(this: void): Promise<TestOutcome | undefined> }[];
}

/** One test's result. */
export interface TestOutcome {
  status: 'pass' | 'fail' | 'missing' | 'not-applicable';
  message?: string;
}

export interface SuiteInput {
  ids: string[];
  /** Globals to remove before the subject loads. */
  without: string[];
  /** Report before each test, so that one which never returns can be named. */
  isWatched: boolean;
}

export interface SuiteOutcome {
  tests: Record<string, TestOutcome>;
  /** Those that no test was waiting for. */
  exceptions: string[];
  /** The globals whose place a module's exports took. */
  replaced: string[];
  hasChanged: boolean;
  /** There is neither a target of the platform's, nor a constructor to try. */
  isBare: boolean;
}
