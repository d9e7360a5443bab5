// Tells a person how to reach `serve` from a device.
import os from 'node:os';
import { renderUnicodeCompact } from 'uqr';
import { addressOf, type Site } from '../sessions/site.js';
import { print } from '../support/terminal.js';

const isLoopback = (host = 'localhost'): boolean => /^(localhost$|127\.|::1$)/.test(host);

/** A device cannot open "every interface", so that becomes this machine's own addresses. */
function reachableHosts(host: string | undefined): (string | undefined)[] {
  if (host !== '0.0.0.0' && host !== '::') return [host];
  const addresses = Object.values(os.networkInterfaces())
    .flatMap((each = []) => each)
    .filter(({ family, internal }) => family === 'IPv4' && !internal);
  return addresses.length > 0 ? addresses.map(({ address }) => address) : [undefined];
}

function printQrCode(address: string): void {
  const lines = renderUnicodeCompact(address, { border: 2 }).split('\n');
  // The blocks are the light squares, whatever colours the terminal has.
  for (const line of lines) console.log(process.stdout.isTTY ? `\x1b[97;40m${line}\x1b[0m` : line);
}

export function printAddresses(site: Pick<Site, 'path' | 'port'>, host: string | undefined): void {
  const addresses = reachableHosts(host).map((each) => addressOf(site, each));
  print(['Open this address on the device:', ...addresses].join('\n  '));
  printQrCode(addresses[0]!);
  if (isLoopback(host)) {
    print(
      'Only this machine can reach that. For another device on your network, start again with --host 0.0.0.0;\n' +
        `for an Android device on USB, run: adb reverse tcp:${site.port} tcp:${site.port}`,
    );
  }
}
