// The runtime entry, on hosts whose signals are emitters of their own kind.
import { expect } from 'chai';
import { bundled } from '../support/bundles.js';
import { itIn, REACT_NATIVE } from '../support/engines.js';
import { dist, script } from '../support/page.js';

declare const jobHarness, ErrorUtils, OncePonyfill, Observable;

const RUNTIME = dist('runtime');

/** Its emitter walks its live array, forwards as Lynx's does or backwards, and knows no option. */
const liveArrayHost = script(() => {
  class Signal {
    lists = {};
    isAborted = false;
    get aborted() {
      return this.isAborted;
    }
    addEventListener(type, listener) {
      (this.lists[type] ||= []).push(listener);
    }
    removeEventListener(type, listener) {
      const index = (this.lists[type] || []).indexOf(listener);
      if (index >= 0) this.lists[type].splice(index, 1);
    }
    emit(type) {
      const list = this.lists[type] || [];
      if (jobHarness.input === 'forwards') list.forEach((listener) => listener({ type }));
      else for (let index = list.length; index--;) list[index]?.({ type });
    }
  }
  (self as any).AbortSignal = Signal;
  (self as any).AbortController = class {
    signal = new Signal();
    abort() {
      this.signal.isAborted = true;
      this.signal.emit('abort');
    }
  };
});

for (const input of ['forwards', 'backwards']) {
  describe(`a host that walks its live list ${input}`, () => {
    itIn(['hermes'], 'skips and repeats no listener, and is left clean', async (inPage) => {
      const outcome = await inPage(
        [liveArrayHost, RUNTIME],
        async () => {
          const [source, remover] = [new AbortController(), new AbortController()];
          const target = source.signal as any;
          const rounds: string[][] = [];
          const listen = (name, options?, action?) =>
            target.addEventListener('ping', () => (rounds[0].push(name), action?.()), options);
          listen('tied', { signal: remover.signal });
          listen('once 1', { once: true });
          listen('once 2', { once: true });
          listen('aborting', undefined, () => remover.abort());
          listen('once 3', { once: true });
          listen('plain');
          listen('tied', { signal: remover.signal });
          [1, 2].forEach(() => (rounds.unshift([]), target.emit('ping')));
          await sleep(0);
          return [rounds.reverse().map((heard) => heard.sort().join()), target.lists.ping.length];
        },
        { input },
      );
      expect(outcome).to.eql([['aborting,once 1,once 2,once 3,plain,tied', 'aborting,plain'], 2]);
    });

    itIn(['hermes'], 'calls each listener of a signal that we follow', async (inPage) => {
      const abort = () => {
        const [controller, heard] = [new AbortController(), [] as string[]];
        const { signal } = controller;
        signal.addEventListener('abort', () => heard.push('first'), { once: true });
        OncePonyfill.AbortSignal.any([signal]).onabort = () => heard.push('dependent');
        signal.addEventListener('abort', () => heard.push('last'), { once: true });
        controller.abort();
        return heard.sort();
      };
      for (const scripts of [[dist('ponyfill')], [RUNTIME, dist('ponyfill')]])
        expect(await inPage([liveArrayHost, ...scripts], abort, { input })).to.eql([
          'dependent',
          'first',
          'last',
        ]);
    });
  });
}

describe("NativeScript's own controller", () => {
  const nativeScript = bundled(`
    import { AbortController, AbortSignal } from '@nativescript/core/abortcontroller/index.js';
    import { Observable } from '@nativescript/core/data/observable/index.js';
    Object.assign(self, { AbortController, AbortSignal, Observable, hostsAdd: Observable.prototype.addEventListener });`);

  itIn(['hermes', 'node'], 'is completed, and its views keep their methods', async (inPage) => {
    const outcome = await inPage([nativeScript, RUNTIME], async () => {
      const controller = new AbortController();
      const signals = [AbortSignal.any([controller.signal]), AbortSignal.timeout(1)];
      const aborts = signals.map(
        (signal) => new Promise((resolve) => signal.addEventListener('abort', resolve)),
      );
      controller.abort('why');
      await Promise.all([...aborts, sleep(30)]);
      const isKept = Observable.prototype.addEventListener === (self as any).hostsAdd;
      return [signals[0].reason, signals[1].reason.name, isKept];
    });
    expect(outcome).to.eql(['why', 'TimeoutError', true]);
  });
});

describe("a listener's exception, on a target of ours", () => {
  itIn(REACT_NATIVE, 'is reported to React Native, and is not fatal', async (inPage) => {
    const reports = await inPage([dist('ponyfill')], async () => {
      const seen: unknown[] = [];
      ErrorUtils.setGlobalHandler((error, isFatal) => seen.push([error, isFatal]));
      const target = new OncePonyfill.EventTarget();
      target.addEventListener('ping', () => {
        throw 'thrown';
      });
      target.addEventListener('ping', () => seen.push('next'));
      target.dispatchEvent(new OncePonyfill.Event('ping'));
      await sleep(10);
      return seen;
    });
    expect(reports).to.eql([['thrown', false], 'next']);
  });
});
