// Each test is in one of two tiers. `npm test` runs the core, which needs only the browsers of
// `npm start`. ONCE_TIER chooses `rest` or `all` instead. A plain `it` is in the core.
type Tier = 'core' | 'rest';

const chosen = process.env.ONCE_TIER ?? 'core';
if (!['core', 'rest', 'all'].includes(chosen))
  throw new Error(`ONCE_TIER takes core, rest or all, not "${chosen}"`);

export const itInTier = (tier: Tier, title: string, body: Mocha.AsyncFunc) =>
  Object.assign(it(title, body), { tier });

export const describeInTier = (tier: Tier, title: string, body: () => void) =>
  Object.assign(describe(title, body), { tier });

/** Takes the other tier's tests out. A suite that is left empty runs no hook. */
export function keepChosenTier(suite: Mocha.Suite, outer?: Tier) {
  const tierOf = (each: any): Tier => (outer === 'rest' ? outer : (each.tier ?? 'core'));
  suite.tests = suite.tests.filter((test) => chosen === 'all' || chosen === tierOf(test));
  suite.suites.forEach((each) => keepChosenTier(each, tierOf(each)));
}
