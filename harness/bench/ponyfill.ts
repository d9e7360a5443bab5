import { runToEnd } from '../support/child.js';
import { readText } from '../support/files.js';
import { inPackage } from '../support/paths.js';
import { builtScript } from '../sessions/job.js';
import { es5Page, figureOf, judged, ratios, rowsFrom, withSpread } from './figures.js';
import type { Samples } from './page/timing.js';

const LOADS = ['dispatch', 'add and remove', '`once`', 'abort'];
const TARGETS: Record<string, number> = { 'chromium-53': 1.3, chromium: 1, firefox: 1, node: 1 };

/** Each package's own ES5 build. abort-controller's holds the older event-target-shim that it depends on. */
function peersScript(): string {
  const umd = (file: string): string =>
    `(function (module) { var exports = module.exports; ${readText(inPackage('node_modules', file))}\nreturn module.exports; })({ exports: {} })`;
  return `var classes = ${umd('event-target-shim/umd.js')};
    classes = { EventTarget: classes.EventTarget, Event: classes.Event, AbortController: ${umd('abort-controller/dist/abort-controller.umd.js')}.AbortController };`;
}

const OURS = (): string => `${builtScript('ponyfill.min.js').code}\nvar classes = OncePonyfill;`;

export async function ponyfillSpeed(): Promise<string[][]> {
  // Each contender gets a copy of the loads, so that none shares the engine's type feedback.
  const loadsOf = (name: string, code: string): string =>
    `${code}\n${es5Page('class-loads').code}\n(self.contenders = self.contenders || {})['${name}'] = self.loadsFor(classes);`;
  const ours = loadsOf('ours', OURS());

  const rows = await rowsFrom(Object.keys(TARGETS), async (runner) => {
    const rivals: [name: string, code: string, target?: number][] = [
      ['the two packages', peersScript(), TARGETS[runner.engine.id]],
    ];
    if (runner.kind !== 'browser') rivals.push(["Node's own", 'var classes = self;']);
    const table: string[][] = [];
    for (const [name, code, target] of rivals) {
      const scripts = [{ code: ours }, { code: loadsOf('rival', code) }, es5Page('classes')];
      const samples = (await runner.run({ scripts })) as Samples[];
      const byLoad = samples.map((each) => ratios(each['ours']!, each['rival']!));
      const means = byLoad[0]!.map(
        (_, round) =>
          byLoad.reduce((product, each) => product * each[round]!, 1) ** (1 / byLoad.length),
      );
      table.push([
        name,
        ...byLoad.map((each) => withSpread(figureOf(each))),
        target ? judged(figureOf(means), target) : withSpread(figureOf(means)),
      ]);
    }
    return table;
  });
  return [['engine', 'ours over', ...LOADS, 'geometric mean'], ...rows];
}

export async function speedAmongTypes(): Promise<string[][]> {
  const rows = await rowsFrom(
    ['chromium-53', 'chromium', 'firefox', 'node', 'hermes'],
    async (runner) => {
      const scripts = [{ code: OURS() }, es5Page('many-types')];
      const samples = (await runner.run({ scripts })) as Samples[];
      return [samples.map(({ many, few }) => judged(figureOf(ratios(many!, few!)), 2))];
    },
  );
  return [['engine', 'dispatch', 'add and remove'], ...rows];
}

export async function runtimeSpeedAmongTypes(): Promise<string[][]> {
  const host = `${peersScript()}
    self.AbortController = classes.AbortController;
    self.AbortSignal = new AbortController().signal.constructor;`;
  const scripts = [{ code: host }, builtScript('runtime.min.js'), es5Page('crowded-signal')];
  const rows = await rowsFrom(['node', 'hermes'], async (runner) => {
    const { many, few } = (await runner.run({ scripts })) as Samples;
    return [[judged(figureOf(ratios(many!, few!)), 2)]];
  });
  return [['engine', 'add and remove'], ...rows];
}

const DEPENDENTS = 1e6;

export async function dependentsMemory(): Promise<string[][]> {
  const program = `const { AbortController, AbortSignal } = require(process.argv[1]);
    const { signal } = (globalThis.kept = new AbortController());
    async function used() {
      for (let round = 0; round < 6; round++) await new Promise((resolve) => setTimeout(resolve, 50)).then(gc);
      return process.memoryUsage().heapUsed;
    }
    used().then(async (before) => {
      for (let count = 0; count < ${DEPENDENTS}; count++) AbortSignal.any([signal]);
      console.log((await used()) - before);
    });`;
  const args = ['--expose-gc', '--eval', program, inPackage('dist/cjs/entries/ponyfill.js')];
  const { code, stdout, stderr } = await runToEnd({ command: process.execPath, args: () => args });
  if (code !== 0) throw new Error(stderr);
  return [
    ['engine', 'kept for each of a million dropped dependents'],
    ['node', judged(figureOf([Number(stdout) / DEPENDENTS]), 20, ' B')],
  ];
}

export async function runtimeLoadTime(): Promise<string[][]> {
  const input = { ours: builtScript('runtime.min.js').code, rival: peersScript() };
  const rows = await rowsFrom(['hermes'], async (runner) => {
    const { ours, rival } = (await runner.run({
      scripts: [es5Page('runtime-load')],
      input,
    })) as Samples;
    return [
      [
        ...[ours!, rival!].map((each) => withSpread(figureOf(each), ' ms')),
        withSpread(figureOf(ratios(ours!, rival!))),
      ],
    ];
  });
  return [['engine', '`runtime.min.js`', 'the two packages', 'ratio'], ...rows];
}
