import { expect } from 'chai';
import { lowerToEs5 } from '../../harness/support/es5.js';
import { itIn, OLD_WEBKIT, WITHOUT_CONTROLLER } from '../support/engines.js';
import { POLYFILL, thirdParty } from '../support/page.js';

const SOURCE = `
  self.Bus = class extends EventTarget { constructor() { super(); this.count = 7; } read() { return this.count; } };
  self.Ping = class extends Event { constructor() { super('ping', { cancelable: true }); } read() { return 7; } };
  self.Note = class extends CustomEvent { constructor() { super('ping', { detail: 7 }); } read() { return this.detail; } };`;

const COMPILERS = {
  TypeScript: () => thirdParty('typescript-5').transpile(SOURCE, { target: 'es5' }),
  Babel: () =>
    thirdParty('@babel/core').transformSync(SOURCE, {
      presets: [thirdParty('@babel/preset-env')],
      sourceType: 'script',
    }).code,
  SWC: () => lowerToEs5(SOURCE, 'classes.js', false).code,
};

/** Each interface that we may supply, and its parent. */
const PARENTS = {
  Event: null,
  CustomEvent: 'Event',
  EventTarget: null,
  AbortController: null,
  AbortSignal: 'EventTarget',
  MediaQueryList: 'EventTarget',
};

describe('subclasses', () => {
  itIn(
    WITHOUT_CONTROLLER,
    'an interface object of ours inherits from its parent',
    async (inPage) => {
      const { ours, wrong } = await inPage(
        [POLYFILL],
        (parents) => {
          const page = self as any;
          const names = Object.keys(parents).filter((name) => !/native code/.test(page[name]));
          const isWrong = (name) =>
            Object.getPrototypeOf(page[name]) !== (page[parents[name]] || Function.prototype);
          return { ours: names, wrong: names.filter(isWrong) };
        },
        { input: PARENTS },
      );
      expect(ours).to.include.members(['EventTarget', 'AbortSignal']);
      expect(wrong).to.eql([]);
    },
  );

  for (const [name, compile] of Object.entries(COMPILERS)) {
    itIn(OLD_WEBKIT, `as ${name} lowers them`, async (inPage) => {
      const seen = await inPage([POLYFILL, { code: compile() }], () => {
        const { Bus, Ping, Note } = self as any;
        const bus = new Bus();
        const log: unknown[] = [];
        bus.addEventListener('ping', (event) =>
          log.push(event.read() + event.target.read(), event instanceof Event),
        );
        [Ping, Note].forEach((Kind) => bus.dispatchEvent(new Kind()));
        return log;
      });
      expect(seen).to.eql([14, true, 14, true]);
    });
  }

  itIn(
    ['qtwebkit', 'chromium-64'],
    'a hand-written EventTarget.call(this) works',
    async (inPage) => {
      const isTarget = await inPage([POLYFILL], () => {
        function Bus(this: object) {
          (EventTarget as any).call(this);
        }
        Bus.prototype = Object.create(EventTarget.prototype);
        const bus = new (Bus as any)();
        let heard;
        bus.addEventListener('ping', (event) => (heard = event.target));
        fire(bus);
        return heard === bus;
      });
      expect(isTarget).to.equal(true);
    },
  );
});
