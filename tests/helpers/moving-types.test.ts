// A program that compiles with the package that a helper replaces compiles with the helper.
import path from 'node:path';
import { expect } from 'chai';
import { thirdParty } from '../support/page.js';

const PROGRAM = `
  export async function wait(options: Options, maybe: Options | undefined, selector: string) {
    const plain: HTMLElement | undefined = await elementReady('.x');
    const named: HTMLElement | undefined = await elementReady(selector, options);
    const narrower: HTMLFormElement | undefined = await elementReady('.x');
    let later: Element | undefined;
    later = await elementReady(['a', 'b'], maybe);
    (await elementReady('input', options))?.value;
    (await elementReady('svg', options))?.id;
    (await elementReady<SVGElement>('.x', options))?.ownerSVGElement;
    (await elementReady<'a', HTMLAnchorElement>('a'))?.href;
    (await elementReady('input', { predicate: (element: HTMLElement) => element.hidden }))?.value;
    (await elementReady('svg', { predicate: (element) => element.id === 'a' }))?.id;
    const narrowed: Options = { predicate: (input: HTMLInputElement) => input.checked };
    for await (const input of observeReadyElements('input', options)) input.value;
    for await (const shape of observeReadyElements<SVGSVGElement>('.x', options)) shape.viewBox;
    return [plain, named, narrower, later, narrowed];
  }

  export function listen<Target extends HTMLElement>(target: Target, either: Window | Element, type: string) {
    const onKey: Listener<Window, 'keydown'> = function (event) { return this.name + event.key; };
    const binding: Binding<Window, 'keydown'> = { type: 'keydown', listener: onKey };
    const list: Binding[] = [{ type, listener: (event) => event.type }];
    const unbinds: UnbindFn[] = [
      bind(window, binding),
      bind(target, { type: 'click', listener() {} }),
      bind(either, { type: 'scroll', listener: (event) => event.type }),
      bind(matchMedia(''), { type: 'change', listener: { handleEvent: (event) => event.matches } }),
      bind<Window, 'keydown'>(window, binding),
      bindAll(window, list),
      bindAll(window, [binding, { type: 'wheel', listener: (event) => event.deltaY }], { once: true }),
      bind(document, { type: /* complete */'', listener() {} }),
      bindAll(document, [{ type: /* complete */'', listener() {} }]),
    ];
    return unbinds;
  }`;

const BIND = 'bind, bindAll, type Binding, type Listener, type UnbindFn';
const IMPORTS = {
  'the replaced packages': `import elementReady, { observeReadyElements, type Options } from 'element-ready';
    import { ${BIND} } from 'bind-event-listener';`,
  'the helpers': `import { elementReady, observeReadyElements, type Options, ${BIND} } from 'once-polyfill/helpers';`,
};

describe('a TypeScript program for element-ready and bind-event-listener', () => {
  for (const [name, imports] of Object.entries(IMPORTS)) {
    it(`compiles with ${name}, and its event names are completed`, () => {
      const ts = thirdParty('typescript-5');
      const [file, text] = [path.resolve('program.mts'), imports + PROGRAM];
      const readFile = (each: string) => (each === file ? text : ts.sys.readFile(each));
      const service = ts.createLanguageService({
        ...ts.sys,
        useCaseSensitiveFileNames: () => true,
        readFile,
        getScriptFileNames: () => [file],
        getScriptVersion: () => '1',
        getScriptSnapshot: (each) => ts.ScriptSnapshot.fromString(readFile(each) ?? ''),
        getDefaultLibFileName: ts.getDefaultLibFilePath,
        getCompilationSettings: () => ({
          strict: true,
          types: [],
          target: ts.ScriptTarget.ES2022,
          module: ts.ModuleKind.NodeNext,
        }),
      });
      const errors = service
        .getSemanticDiagnostics(file)
        .map(
          ({ start, messageText }) =>
            `${text.slice(start, start + 40)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
        );
      expect(errors).to.eql([]);
      const offersClick = [...text.matchAll(/complete \*\/'/g)].map(({ index, 0: mark }) =>
        service
          .getCompletionsAtPosition(file, index + mark.length, {})
          ?.entries.some((entry) => entry.name === 'click'),
      );
      expect(offersClick).to.eql([true, true]);
    });
  }
});
