// ONCE_TIER says which tests are defined: the `core` that `npm test` runs, or `all`.
const tier = process.env.ONCE_TIER ?? 'core';
if (tier !== 'core' && tier !== 'all') throw new Error('ONCE_TIER takes core or all');

export const isChosen = (isInCore: boolean) => tier === 'all' || isInCore;

/** The tests that this defines are too slow for the core. */
export function slowly(define: () => unknown) {
  if (tier === 'all') define();
}

export const itSlowly = (title: string, body: Mocha.AsyncFunc) =>
  slowly(() => it(`${title} [slow]`, body));

export const describeSlowly = (title: string, body: () => void) =>
  slowly(() => describe(`${title} [slow]`, body));
