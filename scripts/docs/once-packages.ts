// Asks each "once" package the proposal's open questions, by running it.
import { markdownTable } from '../../harness/reports/markdown.js';
import { readJson } from '../../harness/support/files.js';
import { once as ours } from '../../polyfill/function-once/once.js';

type Wrapped = (this: unknown, ...args: unknown[]) => unknown;
type Once = (fn: Wrapped) => Wrapped;

function outcomeOf(action: () => unknown): string {
  try {
    return `\`${String(JSON.stringify(action()))}\``;
  } catch (error) {
    return `throws ${(error as Error).name}`;
  }
}

const QUESTIONS: Record<string, (once: Once) => string> = {
  'second call, after the first returned `1`': (once) => {
    const wrapper = once((value) => value);
    wrapper(1);
    return outcomeOf(() => wrapper(2));
  },
  '`this` and arguments of `wrapper.call("a", 1, 2)`': (once) =>
    outcomeOf(() =>
      once(function (...args) {
        return [this, ...args];
      }).call('a', 1, 2),
    ),
  'call after a throw; a new run would return `"ran"`': (once) => {
    let calls = 0;
    const wrapper = once(() => (++calls === 1 ? JSON.parse('') : 'ran') as unknown);
    outcomeOf(wrapper);
    return outcomeOf(wrapper);
  },
  're-entrant call; a new run would return `"ran"`': (once) => {
    let calls = 0;
    const wrapper: Wrapped = once(() => (++calls === 1 ? outcomeOf(wrapper) : 'ran'));
    return wrapper() as string;
  },
  '`new wrapper() instanceof fn`': (once) => {
    function Point(): void {}
    return outcomeOf(() => Reflect.construct(once(Point), []) instanceof Point);
  },
  '`name` and `length`, for `function add(a, b)`': (once) => {
    const { name, length } = once(function add(a, b) {
      return [a, b];
    });
    return outcomeOf(() => [name, length]);
  },
  'async `fn`: is the second promise the first?': (once) => {
    const wrapper = once(async () => 1);
    return outcomeOf(() => Object.is(wrapper(), wrapper()));
  },
  'wrapping `{}`': (once) => outcomeOf(() => typeof once({} as Wrapped)),
};

export async function oncePackagesTable(): Promise<string> {
  const packages: Record<string, unknown> = {
    once: require('once'),
    onetime: (await import('onetime')).default,
    'lodash.once': require('lodash.once'),
    underscore: (require('underscore') as { once: unknown }).once,
    'limit-once': (await import('limit-once')).once,
  };
  const versioned = (name: string): string =>
    `${name} ${(readJson(`node_modules/${name}/package.json`) as { version: string }).version}`;
  const subjects = [ours, ...Object.values(packages)] as Once[];
  return markdownTable([
    ['question', 'this polyfill', ...Object.keys(packages).map(versioned)],
    ...Object.entries(QUESTIONS).map(([question, ask]) => [question, ...subjects.map(ask)]),
  ]);
}
