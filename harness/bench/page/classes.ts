// Times each load of class-loads.ts for two contenders.
import { pageGlobal } from '../../page/global.js';
import { interleave, type Work } from './timing.js';

const { ours, rival } = (pageGlobal as unknown as { contenders: Record<'ours' | 'rival', Work[]> })
  .contenders;

pageGlobal.jobHarness.finish(
  ours.map((work, index) => interleave({ ours: work, rival: rival[index]! }, 15)),
);
