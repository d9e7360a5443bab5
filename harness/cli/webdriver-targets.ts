import { existsSync } from 'node:fs';
import type { EngineInfo } from '../results/schema.js';
import type { Target } from '../matrix/matrix.js';
import type { Session } from '../sessions/job.js';
import { Runner } from '../sessions/runner.js';
import type { Binding } from '../sessions/site.js';
import { openWebDriverSession } from '../sessions/webdriver-session.js';
import { parseEndpoint } from '../sessions/webdriver/endpoint.js';
import { UsageError } from '../support/errors.js';
import { readJson } from '../support/files.js';
import { parseJson } from '../support/json.js';

/** What is neither a file nor like a file's name was meant as JSON, and may hold an access key. */
const isInline = (argument: string): boolean =>
  /^\s*[[{]/.test(argument) || (/[{"'=]|:(?!\\)/.test(argument) && !existsSync(argument));

/** JSON, or the name of a JSON file: one browser's capabilities, or a list of them. */
function loadCapabilities(argument: string): object[] {
  const list = [
    isInline(argument) ? parseJson(argument, '--capabilities') : readJson(argument),
  ].flat();
  if (
    list.length === 0 ||
    list.some((each) => typeof each !== 'object' || !each || Array.isArray(each))
  ) {
    throw new UsageError(
      `${isInline(argument) ? '--capabilities' : argument}: expected an object, or a list of objects`,
    );
  }
  return list as object[];
}

/** One target for each set of capabilities: `webdriver`, `webdriver-2` and so on. */
export function webDriverTargets(
  address: string,
  capabilityArguments: string[],
  binding: Binding & { publicHost?: string },
  seconds: number,
  connectSeconds: number,
): Target[] {
  const list = capabilityArguments.flatMap(loadCapabilities);
  const endpoint = parseEndpoint(address, list);
  if (binding.port && list.length > 1) throw new UsageError('--port serves one browser at a time');

  // Reports are shared, and the address and inline capabilities may hold an access key.
  const command = [
    'run',
    '--webdriver',
    endpoint.shownUrl,
    ...capabilityArguments.flatMap((each) =>
      each === '{}' ? [] : ['--capabilities', isInline(each) ? 'CAPABILITIES' : each],
    ),
  ];

  return list.map((capabilities, index) => {
    const engine: EngineInfo = {
      id: index === 0 ? 'webdriver' : `webdriver-${index + 1}`,
      version: 'unknown',
    };
    const open = async (): Promise<Session> => {
      const session = await openWebDriverSession(endpoint, capabilities, binding, connectSeconds);
      engine.version = `${session.browserName} ${session.browserVersion}`;
      engine.name = `${session.browserName} ${session.browserVersion.split('.')[0]}`;
      return session;
    };
    return {
      id: engine.id,
      command,
      // An endpoint may allow only one session at a time.
      lane: 'webdriver',
      createRunner: async () => new Runner(engine, 'browser', open, seconds),
    };
  });
}
