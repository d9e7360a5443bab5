// One Karma launcher for every browser: it takes a Launch, and builds on the stock launchers.
import { spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import type { Launch } from '../../engines/engine.js';
import { withoutProxy } from '../../support/proxy.js';

interface Launcher {
  name: string;
  _tempDir: string;
  _start(url: string): void;
  _getCommand(): string;
  _getOptions(url: string): string[];
  _done(error: string): void;
  on(event: 'done', listener: () => void): void;
}

interface Injector {
  get(name: 'baseBrowserDecorator'): (launcher: object) => void;
  createChild(modules: object[]): Injector;
  instantiate(type: unknown): Launcher;
}

export const FIREFOX_OFFLINE = {
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'extensions.update.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  // Our pages have numeric addresses. This stops whatever the switches above do not.
  'network.dns.disabled': true,
  'dom.max_script_run_time': 0,
};

function stockLauncher(injector: Injector, plugin: string, name: string, args: object): Launcher {
  const [, type] = (require(plugin) as Record<string, [string, unknown]>)[`launcher:${name}`]!;
  return injector.createChild([{ args: ['value', args] }]).instantiate(type);
}

function baseLauncher(injector: Injector, { launcher, command, args }: Launch): Launcher {
  if (launcher === 'chrome') {
    return stockLauncher(injector, 'karma-chrome-launcher', 'Chrome', { flags: args });
  }
  if (launcher === 'firefox') {
    const options = { command, flags: args, prefs: FIREFOX_OFFLINE };
    return stockLauncher(injector, 'karma-firefox-launcher', 'Firefox', options);
  }
  const plain = {} as Launcher;
  injector.get('baseBrowserDecorator')(plain);
  plain._getOptions = (url) => [...args, url];
  return plain;
}

/** Karma's launchers spawn with this process's environment, and do so synchronously. */
function withEnvironment(variables: Record<string, string>, action: () => void): void {
  const original = process.env;
  process.env = { ...withoutProxy(original), ...variables };
  try {
    action();
  } finally {
    process.env = original;
  }
}

/** xvfb-run would outlive the signal that Karma ends a browser with. */
function withDisplay(launcher: Launcher, action: (display: string) => void): void {
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const fail = (): void => launcher._done('Xvfb did not start');
  xvfb.once('error', fail).once('exit', fail);
  xvfb.stdout.once('data', (number) => {
    xvfb.off('exit', fail);
    action(`:${String(number).trim()}`);
  });
  launcher.on('done', () => xvfb.kill());
}

/** Keeps a browser out of the user's own folders, which may not even be writable. */
function newProfile(folder: string): Record<string, string> {
  if (process.platform !== 'linux') return {};
  const names = ['HOME', 'XDG_CACHE_HOME', 'XDG_CONFIG_HOME', 'XDG_DATA_HOME', 'XDG_RUNTIME_DIR'];
  const profile = Object.fromEntries(names.map((name) => [name, path.join(folder, name)]));
  for (const each of Object.values(profile)) mkdirSync(each, { recursive: true, mode: 0o700 });
  return profile;
}

function createLauncher(injector: Injector, id: string, launch: Launch): Launcher {
  const launcher = baseLauncher(injector, launch);
  const start = launcher._start.bind(launcher);
  launcher.name = id;
  launcher._getCommand = () => launch.command;
  launcher._start = (url) => {
    const open = (extra: Record<string, string>): void =>
      withEnvironment({ ...newProfile(launcher._tempDir), ...launch.env, ...extra }, () =>
        start(`${url}&engine=${id}`),
      );
    if (launch.launcher === 'x11') withDisplay(launcher, (DISPLAY) => open({ DISPLAY }));
    else open({});
  };
  return launcher;
}

/** A Karma plugin with a launcher for each name. A custom launcher may add `flags` to one. */
export function launcherPlugin(
  names: string[],
  launchOf: (name: string) => { id: string; launch: Launch },
): Record<string, ['factory', unknown]> {
  return Object.fromEntries(
    names.map((name) => {
      const factory = (injector: Injector, { flags = [] }: { flags?: string[] }): Launcher => {
        const { id, launch } = launchOf(name);
        return createLauncher(injector, id, { ...launch, args: [...launch.args, ...flags] });
      };
      const injected = Object.assign(factory, { $inject: ['injector', 'args'] });
      return [`launcher:${name}`, ['factory', injected]];
    }),
  );
}
