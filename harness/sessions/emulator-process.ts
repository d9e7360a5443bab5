// Runs one job in Node, jsdom or happy-dom, and sends its outcome to the parent.
import vm from 'node:vm';

export interface EmulatorRequest {
  engine: string;
  scripts: string[];
}

interface Host {
  global: { deliverOutcome?: (outcome: string) => void; onerror?: unknown };
  evaluate(code: string): unknown;
}

const HOSTS: Record<string, () => Promise<Host>> = {
  async node() {
    // Scripts for browsers and workers look for their global under this name.
    const global = Object.assign(globalThis, { self: globalThis });
    return { global, evaluate: (code) => vm.runInThisContext(code) };
  },
  async jsdom() {
    const { JSDOM, VirtualConsole } = await import('jsdom');
    const { window } = new JSDOM('<!doctype html><body>', {
      runScripts: 'outside-only',
      virtualConsole: new VirtualConsole(),
    });
    return { global: window, evaluate: (code) => window.eval(code) };
  },
  async 'happy-dom'() {
    const { Window } = await import('happy-dom');
    const window = new Window();
    return { global: window as Host['global'], evaluate: (code) => vm.runInContext(code, window) };
  },
};

async function run({ engine, scripts }: EmulatorRequest): Promise<void> {
  const host = await HOSTS[engine]!();
  const report = (error: unknown): void => {
    if (typeof host.global.onerror === 'function') host.global.onerror(String(error));
  };
  // This is how Node reports an exception.
  process.on('uncaughtException', report);
  process.on('unhandledRejection', () => {});

  host.global.deliverOutcome = (outcome) => process.send!(outcome);
  for (const code of scripts) {
    try {
      host.evaluate(code);
    } catch (error) {
      report(error);
    }
  }
}

process.on('message', (request: EmulatorRequest) => void run(request));
process.on('disconnect', () => process.exit());
