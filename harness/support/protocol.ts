// What Node and the pages say to each other.

export const SCOPES = ['window', 'worker'] as const;
export type Scope = (typeof SCOPES)[number];

export const PAGE_FAULTS = ['subject-threw', 'broken-add-event-listener', 'page-error'] as const;
export type PageFault = (typeof PAGE_FAULTS)[number];

export type Outcome = { value: unknown } | { fault: PageFault; message: string };

/** The site's answer to a driver that asks what to do next. Empty means: ask again. */
export interface Instruction {
  /** Load this page, and report its outcome. */
  page?: string;
  label?: string;
  /** There is no more work. The payload is for whoever started the driver. */
  finish?: unknown;
}

/** The global `jobHarness` of a job's page or worker. */
export interface PageHarness {
  input: unknown;
  /** The address of the site, for its `transfer/` routes. */
  server: string;
  finish(this: void, value: unknown): void;
  fail(this: void, fault: PageFault, message: string): void;
  /** Ends the job if an exception was reported since the last checkpoint. */
  checkpoint(this: void, scriptName: string, fault: PageFault): void;
}

/** No name here may start with `on`: zone.js takes every such global for an event handler. */
export interface HarnessGlobal {
  jobInput: unknown;
  jobServer: string;
  jobHarness: PageHarness;
  /** Takes an Outcome as JSON. Defined by the driver's window, or by an emulator's host. */
  deliverOutcome?: (outcome: string) => void;
}

/** One Mocha test's result. */
export interface TestOutcome {
  status: 'pass' | 'fail' | 'missing' | 'not-applicable';
  message?: string;
}
