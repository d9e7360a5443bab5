import { readText } from '../support/files.js';
import { inPackage } from '../support/paths.js';
import { builtScript } from '../sessions/job.js';
import { es5Page, figureOf, judged, ratios, rowsFrom, withSpread } from './figures.js';
import type { Samples } from './page/timing.js';

const LOADS = ['dispatch', 'add and remove', '`once`', 'abort'];
const TARGETS: Record<string, number> = { 'chromium-53': 1, chromium: 1, firefox: 1.5, node: 1 };

/** Each package's own ES5 build. abort-controller's holds the older event-target-shim that it depends on. */
function peersScript(): string {
  const umd = (file: string): string =>
    `(function (module) { var exports = module.exports; ${readText(inPackage('node_modules', file))}\nreturn module.exports; })({ exports: {} })`;
  return `var classes = ${umd('event-target-shim/umd.js')};
    classes = { EventTarget: classes.EventTarget, Event: classes.Event, AbortController: ${umd('abort-controller/dist/abort-controller.umd.js')}.AbortController };`;
}

export async function ponyfillSpeed(): Promise<string[][]> {
  // Each contender gets a copy of the loads, so that none shares the engine's type feedback.
  const loadsOf = (name: string, code: string): string =>
    `${code}\n${es5Page('class-loads').code}\n(self.contenders = self.contenders || {})['${name}'] = self.loadsFor(classes);`;
  const ours = loadsOf(
    'ours',
    `${builtScript('ponyfill.min.js').code}\nvar classes = OncePonyfill;`,
  );
  const rivals = { 'the two packages': peersScript(), "Node's own": 'var classes = self;' };

  const rows = await rowsFrom(Object.keys(TARGETS), async (runner) => {
    const table: string[][] = [];
    for (const [name, code] of Object.entries(rivals).slice(0, runner.kind === 'browser' ? 1 : 2)) {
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
        judged(figureOf(means), TARGETS[runner.engine.id]!),
      ]);
    }
    return table;
  });
  return [['engine', 'ours over', ...LOADS, 'geometric mean'], ...rows];
}
