// Old libraries add members to Object.prototype, which every plain object then seems to have.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { itIn, LEGACY, WITH_FETCH } from '../support/engines.js';
import { POLYFILL } from '../support/page.js';

const SOURCE = (readdirSync('polyfill', { recursive: true }) as string[])
  .filter((file) => file.endsWith('.ts') && !/^(helpers|entries)|types\.ts$/.test(file))
  .map((file) => readFileSync(`polyfill/${file}`, 'utf8'))
  .join('\n');
const INTERFACES = SOURCE.match(/^(export )?interface .*\{\n[^]*?^\}/gm)!.join('\n');

/** The keys and the members of our own records, but for those that a dictionary of the platform has. */
const OWN_NAMES = [
  ...new Set([
    ...SOURCE.match(/(?<=defineRecord<.+>\(')\w+/g)!,
    ...INTERFACES.match(/(?<=^  )\w+(?=\??[:(])/gm)!,
  ]),
].filter(
  (name) =>
    !/^(capture|once|passive|signal|type|body|next|set|bubbles|cancelable|composed|detail|cancel|get|name|message)$/.test(
      name,
    ),
);

const extending = (names: string[]) => ({
  code: `${JSON.stringify(names)}.forEach(function (name) {
    Object.defineProperty(Object.prototype, name, {
      __proto__: null,
      writable: true,
      value: function () { throw new Error("the page's " + name + ' was called'); }
    });
  });`,
});

for (const when of ['before', 'after']) {
  const withUs = (extension) => (when === 'before' ? [extension, POLYFILL] : [POLYFILL, extension]);

  describe(`on a page that extends Object.prototype ${when} we load`, () => {
    itIn(LEGACY, 'listeners and signals work', async (inPage) => {
      const extension = extending([...OWN_NAMES, 'value', 'writable', 'get', 'set']);
      const log = await inPage(withUs(extension), () => {
        const heard: string[] = [];
        const controller = new AbortController();
        const signal = AbortSignal.any([controller.signal]);
        const targets = [document.body, new EventTarget(), matchMedia('all')];
        targets.forEach((target) => {
          target.addEventListener('ping', () => heard.push('plain'));
          target.addEventListener('ping', () => heard.push('once'), { once: true });
          target.addEventListener('ping', () => heard.push('signal'), { signal });
          fire(target);
        });
        signal.onabort = () => heard.push(signal.reason.name);
        controller.abort();
        targets.forEach((target) => fire(target));
        return heard.concat((Function as any).once(String)(7)).join(' ');
      });
      expect(log).to.equal(`${'plain once signal '.repeat(3)}AbortError ${'plain '.repeat(3)}7`);
    });

    itIn(WITH_FETCH, 'a fetch can be read as without us, and aborted', async (inPage, runner) => {
      // Not `get`, with which Chromium 64 to 68 crash on any fetch.
      // WebKit 610's own stream calls `size`, or not, by whether the body beats the read.
      const extension = extending(
        OWN_NAMES.concat(runner.engine.id === 'webkit-610' ? [] : 'size'),
      );
      const read = () => {
        const signal = self.AbortController && new AbortController().signal;
        const get = () => fetch(new Request(transfer('whole'), { signal }));
        return Promise.all([
          fetch(transfer('whole')).then((response) => response.json()),
          get().then((response) => response.json()),
          get()
            .then((response) => response.body!.getReader().read())
            .then(({ value }) => value!.length, String),
        ]);
      };
      const abort = () => {
        const controller = new AbortController();
        return fetch(transfer('whole'), { signal: controller.signal })
          .then((response) => (controller.abort('why'), response.text()))
          .catch(String);
      };
      for (const scripts of [[extension], withUs(extension)])
        expect(await inPage(scripts, read)).to.eql(['whole', 'whole', '"whole"'.length]);
      expect(await inPage(withUs(extension), abort)).to.equal('why');
    });
  });
}
