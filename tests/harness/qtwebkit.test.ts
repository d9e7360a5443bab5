// oxlint-disable typescript/no-implied-eval
import { expect } from 'chai';
import { itIn } from '../support/engines.js';

describe("QtWebKit's host", () => {
  // With JSC_useGenerationalGC=1, which is the engine's own setting, this script crashes it.
  itIn(
    ['qtwebkit'],
    'survives hot code that dies together with a shape it knew',
    async (inPage) => {
      const result = await inPage([], (_, done) => {
        const emptyBoxes: object[] = [];
        const recent: unknown[] = [];
        let reads = 0;
        function round() {
          // Made from text, so that each round has code of its own to collect.
          const Box: any = Function('item', 'this.item = item');
          const Item: any = Function('this.count = 1');
          const read = Function('box', 'return box.item.count');
          emptyBoxes.push(new Box(null));
          const box = new Box(new Item());
          for (let call = 0; call < 500000; call++) reads += read(box);
          // They grow old first. The ballast brings on collections, minor and full.
          recent[emptyBoxes.length % 4] = [read, box, new Uint8Array(2e7)];
          // The engine sweeps while the page is idle.
          if (emptyBoxes.length < 30) setTimeout(round, 120);
          else done(reads);
        }
        round();
      });
      expect(result).to.equal(30 * 500000);
    },
  );
});
