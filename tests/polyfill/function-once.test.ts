import { expect } from 'chai';
import { ALL, itIn } from '../support/engines.js';
import { dist, POLYFILL, script } from '../support/page.js';

const PROTOTYPE_ONCE = dist('function-prototype-once');

describe('Function.once', () => {
  itIn(ALL, 'the opt-in method behaves the same, in either order', async (inPage) => {
    const use = () => {
      const wrapper = (
        function (this: unknown, value) {
          return [this, value];
        } as any
      ).once();
      const isEnumerable = Object.keys(Function.prototype).length > 0;
      const onNumber = errorOf(() => (Function.prototype as any).once.call(1));
      return [
        wrapper.call('a', 1),
        wrapper.call('b', 2),
        isEnumerable,
        (Function.prototype as any).once.name,
        onNumber,
        (Function as any).once(() => 7)(),
      ];
    };
    const expected = [['a', 1], ['a', 1], false, 'once', 'TypeError', 7];
    expect(await inPage([PROTOTYPE_ONCE, dist('function-once')], use)).to.eql(expected);
    expect(await inPage([dist('function-once'), PROTOTYPE_ONCE], use)).to.eql(expected);
  });

  itIn(['phantomjs', 'chromium'], 'one that is already there stays', async (inPage) => {
    const define = script(() => {
      (Function as any).once = 'static';
      Object.defineProperty(Function.prototype, 'once', { value: 'method', configurable: true });
    });
    const kept = await inPage([define, dist('function-once'), PROTOTYPE_ONCE], () => [
      (Function as any).once,
      (Object as any).once,
    ]);
    expect(kept).to.eql(['static', 'method']);
  });

  itIn(['chromium'], 'the wrapper lets go of fn after the call', async (inPage) => {
    const held = await inPage([POLYFILL], async () => {
      const wrap = () => {
        const fn = () => 7;
        return { wrapper: (Function as any).once(fn), ref: new WeakRef(fn) };
      };
      const [called, uncalled] = [wrap(), wrap()];
      called.wrapper();
      await sleep();
      await (self as any).gc({ type: 'major', execution: 'async' });
      return [called, uncalled].map(({ ref, wrapper }) => [!!ref.deref(), wrapper()]);
    });
    expect(held).to.eql([
      [false, 7],
      [true, 7],
    ]);
  });

  itIn(ALL, 'reads no property of the function that it wraps', async (inPage) => {
    const seen = await inPage([dist('function-once')], () => {
      const reads: string[] = [];
      const double = (value) => value * 2;
      ['apply', 'call', 'bind'].forEach((name) =>
        Object.defineProperty(double, name, { get: () => reads.push(name) }),
      );
      return [(Function as any).once(double)(4), reads];
    });
    expect(seen).to.eql([8, []]);
  });
});
