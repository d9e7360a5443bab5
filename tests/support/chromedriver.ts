import { findBrowser } from '../../harness/engines/system.js';
import { chromiumFlags } from '../../harness/engines/chromium.js';
import { start } from './command.js';
import { useProgram } from './engines.js';
import { freePort } from './server.js';
import { itSlowly } from './tiers.js';

/** A real chromedriver, which listens on loopback alone. */
async function startChromedriver(context: Mocha.Context) {
  const command = useProgram(context, 'chromedriver');
  // Given port 0, it takes a free IPv6 port, and exits if that number is in use on IPv4.
  const port = await freePort();
  const [driver, url] = [start(command, [`--port=${port}`]), `http://127.0.0.1:${port}`];
  await driver.waitForOutput(/successfully on port/);
  const binary = findBrowser('CHROME_BIN', []);
  const capabilities = {
    'goog:chromeOptions': { args: [...chromiumFlags(), '--window-size=1280,900'], binary },
  };

  async function send(method: string, route: string, body?: object) {
    const response = await fetch(url + route, {
      method,
      ...(body && { body: JSON.stringify(body) }),
    });
    const { value } = (await response.json()) as any;
    if (!response.ok) throw new Error(value.message);
    return value;
  }

  async function openBrowser() {
    const { sessionId } = await send('POST', '/session', {
      capabilities: { alwaysMatch: capabilities },
    });
    const post = (route: string, body: object) =>
      send('POST', `/session/${sessionId}${route}`, body);
    const keys = (values: string[]) =>
      values.flatMap((value) => [
        { type: 'keyDown', value },
        { type: 'keyUp', value },
      ]);
    return {
      visit: (address: string) => post('/url', { url: address }),
      setWidth: (width: number) =>
        post('/goog/cdp/execute', {
          cmd: 'Emulation.setDeviceMetricsOverride',
          params: { width, height: 800, deviceScaleFactor: 1, mobile: true },
        }),
      evaluate: (expression: string) =>
        post('/execute/sync', { script: `return ${expression}`, args: [] }),
      press: (...values: string[]) =>
        post('/actions', { actions: [{ type: 'key', id: 'keyboard', actions: keys(values) }] }),
    };
  }

  async function stop() {
    await send('GET', '/shutdown').catch(() => driver.child.kill());
    await driver.ended;
  }
  return { url, capabilities, send, openBrowser, stop };
}

export function withChromedriver(
  title: string,
  body: (driver: Awaited<ReturnType<typeof startChromedriver>>) => Promise<void>,
) {
  itSlowly(title, async function () {
    const driver = await startChromedriver(this);
    try {
      await body(driver);
    } finally {
      await driver.stop();
    }
  });
}
