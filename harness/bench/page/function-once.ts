import { pageGlobal } from '../../page/global.js';
import { interleave, type Work } from './timing.js';

type Once = (fn: (value: number) => number) => (value: number) => number;

const CONTENDERS: Record<string, Once> = {
  'Function.once': (Function as unknown as { once: Once }).once,
  once: require('once') as Once,
  onetime: (require('onetime') as { default: Once }).default,
  'lodash.once': require('lodash.once') as Once,
};

/** Each contender gets loops compiled for it alone, so that none inherits another's call sites. */
const LOOPS = {
  'wrap and first call':
    'var kept = []; return function (count) { for (var i = 0; i < count; i++) (kept[i & 63] = once(fn))(i); };',
  'later calls':
    'var kept = []; for (var k = 0; k < 64; k++) kept.push(once(fn));' +
    'return function (count) { for (var i = 0, sum = 0; i < count; i++) sum += kept[i & 63](i); return sum; };',
};

const { rounds } = pageGlobal.jobHarness.input as { rounds: number };

const results = Object.entries(LOOPS).map(([load, source]) => {
  const works = Object.entries(CONTENDERS).map(([name, once]) => {
    // oxlint-disable-next-line typescript/no-implied-eval
    const compile = new Function('once', 'fn', `/* ${name} */ ${source}`) as (
      ...args: unknown[]
    ) => Work;
    return [name, compile(once, (value: number) => value & 1)] as const;
  });
  return [load, interleave(Object.fromEntries(works), rounds)];
});

pageGlobal.jobHarness.finish(Object.fromEntries(results));
