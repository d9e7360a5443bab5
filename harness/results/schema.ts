// The two formats that users store. The build makes docs/schemas/ from this file.
import * as z from 'zod';
import { SCOPES } from '../support/protocol.js';

const format = z.literal(1, {
  error: ({ input }) =>
    typeof input === 'number' && input > 1
      ? `version ${input} is newer than this release reads; upgrade once-polyfill`
      : 'expected version 1',
});

/** Stops at the first wrong item. To describe each of millions would take gigabytes. */
const listOf = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((list) => {
    if (!Array.isArray(list)) return list;
    const wrong = list.findIndex((each) => !item.safeParse(each).success);
    return wrong < 0 ? list : list.slice(0, wrong + 1);
  }, z.array(item));

export const statusSchema = z.enum(['pass', 'fail', 'missing', 'not-applicable']);

const testSchema = z.object({
  id: z.string(),
  title: z.string(),
  feature: z.string(),
  proposal: z.boolean().describe('True if the test is not of a standard'),
  steps: listOf(
    z.object({ id: z.string(), title: z.string(), url: z.url({ protocol: /^https?$/ }) }),
  ),
  source: z.string(),
});

const resultSchema = z.object({
  test: z.string(),
  status: statusSchema,
  message: z.string().optional(),
  reason: z.string().optional().describe('From the expectation for this test, if there is one'),
  unexpected: z.literal(true).optional(),
  unsteady: z
    .literal(true)
    .optional()
    .describe('It passed in only one of two runs, and counts as no pass'),
  differs: z.literal(true).optional().describe('From expectations for another version'),
});

const cellSchema = z.object({
  engine: z.object({
    id: z.string(),
    name: z.string().optional().describe('Of a remote browser or a device, whose id says nothing'),
    version: z.string(),
    userAgent: z.string().optional(),
    needs: z
      .string()
      .optional()
      .describe('Of a device: the name of the file that it needs, or none'),
  }),
  subject: z.object({
    id: z.string(),
    hash: z
      .string()
      .nullable()
      .describe(
        'SHA-256 of its files as UTF-8 with LF line ends, joined by NUL; a module counts as its bundle. Null for the unpatched engine',
      ),
    alias: z
      .string()
      .optional()
      .describe("Its files' names alone. Only releases before 1.3 write it"),
  }),
  scope: z.enum(SCOPES),
  without: listOf(z.string()).optional().describe('The globals that were removed first'),
  replaced: listOf(z.string())
    .optional()
    .describe("The globals whose place the subject's exports took"),
  changedNothing: z.literal(true).optional().describe("The results are the engine's own"),
  exceptions: listOf(z.string())
    .optional()
    .describe('The first ten distinct messages that were thrown outside any test'),
  knownExceptions: listOf(z.string())
    .optional()
    .describe(
      "Those that do not fail the run: expected, the engine's own, or under --fail-on broke",
    ),
  command: listOf(z.string())
    .optional()
    .describe(
      'The arguments that choose this engine and subject again, and judge them in the same way',
    ),
  visit: z
    .string()
    .optional()
    .describe("In a folder's results.json: the saved visit that it comes from"),
  skipped: z.string().optional().describe('Why the engine was not run'),
  error: z.object({ name: z.string(), message: z.string() }).optional(),
  expectedOf: listOf(z.string())
    .optional()
    .describe('The versions that the built-in expectations were seen in, if this is none of them'),
  results: listOf(resultSchema),
});

const suiteSchema = z.object({
  version: z.string(),
  specCommit: z.string().describe('The commit of whatwg/dom that it follows'),
});

/** A report has a place for each test in each cell. */
const MOST_LISTED = 5000;
const MOST_RESULTS = 1_000_000;

export const resultsSchema = z
  .object({
    format,
    suite: suiteSchema,
    tests: listOf(testSchema),
    cells: listOf(
      cellSchema.extend({
        suite: suiteSchema
          .optional()
          .describe("Only where it differs from the file's, after a merge"),
      }),
    ),
  })
  .superRefine(({ tests, cells }, context) => {
    if (
      Math.max(tests.length, cells.length) > MOST_LISTED ||
      tests.length * cells.length > MOST_RESULTS
    )
      context.addIssue({
        code: 'custom',
        path: ['cells'],
        message: `too many: the limits are ${MOST_LISTED} cells or tests, and ${MOST_RESULTS} for their product`,
      });
    const known = new Set(tests.map(({ id }) => id));
    const stray = cells.flatMap(({ results }) => results).find(({ test }) => !known.has(test));
    if (stray) {
      context.addIssue({
        code: 'custom',
        path: ['cells'],
        message: `"${stray.test}" is not in tests`,
      });
    }
  });

// Loose, so that an update keeps any notes that a user has added.
const expectationSchema = z.looseObject({
  engine: z.string(),
  subjects: listOf(z.string()),
  scopes: listOf(z.enum(SCOPES)),
  without: listOf(z.string()).optional().describe('The globals that its runs remove'),
  status: z.enum(['fail', 'missing']),
  reason: z.string().regex(/\S/, 'every expectation needs a reason'),
  tests: listOf(z.string()),
});

const cellRecordSchema = z.looseObject({
  engine: z.string(),
  subject: z.string(),
  scope: z.enum(SCOPES),
  without: listOf(z.string()).optional(),
  notApplicable: listOf(z.string()).describe('Any other test that does not apply is unexpected'),
  exceptions: listOf(z.string()).optional().describe('Those that are expected outside any test'),
});

export const expectationsSchema = z.looseObject({
  format,
  versions: listOf(z.string())
    .optional()
    .describe('In built-in files: where they were seen. In your own it means nothing'),
  expectations: listOf(expectationSchema),
  cells: listOf(cellRecordSchema)
    .optional()
    .describe('A cell that has no record here may have any test not apply'),
});

export type Results = z.infer<typeof resultsSchema>;
export type Test = Results['tests'][number];
export type Cell = Results['cells'][number];
export type EngineInfo = Cell['engine'];
export type Result = Cell['results'][number];
export type Status = Result['status'];
export type ExpectationsFile = z.infer<typeof expectationsSchema>;
export type CellRecord = z.infer<typeof cellRecordSchema>;
export type Expectation = ExpectationsFile['expectations'][number];
