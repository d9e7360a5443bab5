import { builtScript } from '../sessions/job.js';
import { es5Page, figureOf, judged, ratios, rowsFrom, withSpread } from './figures.js';
import type { Samples } from './page/timing.js';
import { classPackages } from './peers.js';

const LOADS = ['dispatch', 'add and remove', '`once`', 'abort'];
const TARGETS: Record<string, number> = { 'chromium-53': 1.3, chromium: 1, firefox: 1, node: 1 };

const OURS = (): string => `${builtScript('ponyfill.min.js').code}\nvar classes = OncePonyfill;`;

export async function ponyfillSpeed(): Promise<string[][]> {
  // Each contender gets a copy of the loads, so that none shares the engine's type feedback.
  const loadsOf = (name: string, code: string): string =>
    `${code}\n${es5Page('class-loads').code}\n(self.contenders = self.contenders || {})['${name}'] = self.loadsFor(classes);`;
  const ours = loadsOf('ours', OURS());

  const rows = await rowsFrom(Object.keys(TARGETS), async (runner) => {
    const rivals: [name: string, code: string, target?: number][] = [
      ['the two packages', classPackages(), TARGETS[runner.engine.id]],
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

export async function runtimeLoadTime(): Promise<string[][]> {
  const input = { ours: builtScript('runtime.min.js').code, rival: classPackages() };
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
