// ONCE_TIER says which tests are defined: the `core` that `npm test` runs, the `rest`, or `all`.
const tier = process.env.ONCE_TIER ?? 'core';
if (!['core', 'rest', 'all'].includes(tier)) throw new Error('ONCE_TIER takes core, rest or all');

let isSlow = false;

export const isChosen = (isInCore: boolean) =>
  tier === 'all' || (tier === 'core') === (isInCore && !isSlow);

/** The tests that this defines are too slow for the core. */
export function slowly(define: () => unknown) {
  if (tier === 'core') return;
  const outer = isSlow;
  isSlow = true;
  define();
  isSlow = outer;
}

export const itSlowly = (title: string, body: Mocha.AsyncFunc) =>
  slowly(() => it(`${title} [slow]`, body));

export const describeSlowly = (title: string, body: () => void) =>
  slowly(() => describe(`${title} [slow]`, body));
