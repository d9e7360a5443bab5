// Which tests are defined. A plain `it` always is. ONCE_TIER chooses among the others:
//
//   core   what `npm test` runs: no slow test, and most tests in one engine
//   once   the core, and every other test once; this is the default where a file is named
//   all    every test in every engine that it applies to
//   rest   all but the core, for `npm run test:all`
export type Tier = 'core' | 'once' | 'rest';

const CHOICES: Record<string, Tier[]> = {
  core: ['core'],
  once: ['core', 'once'],
  all: ['core', 'once', 'rest'],
  rest: ['once', 'rest'],
};

const chosen = CHOICES[process.env.ONCE_TIER ?? 'core'];
if (!chosen) throw new Error(`ONCE_TIER takes ${Object.keys(CHOICES).join(', ')}`);

let isWithinSlow = false;

export const isChosen = (tier: Tier) =>
  chosen.includes(isWithinSlow && tier === 'core' ? 'once' : tier);

/** For a test that takes too long for the core. */
export function itSlowly(title: string, body: Mocha.AsyncFunc) {
  if (isChosen('once')) it(`${title} [slow]`, body);
}

export function describeSlowly(title: string, body: () => void) {
  if (!isChosen('once')) return;
  isWithinSlow = true;
  describe(`${title} [slow]`, body);
  isWithinSlow = false;
}
