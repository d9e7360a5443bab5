// Responses that are slow on purpose, for tests of aborting, and what the server saw of each.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

/** More than any browser holds back: JavaFX waits for 40 kB. */
const FIRST_CHUNK = Buffer.alloc(65_536, ' ');
const CHUNK = Buffer.alloc(8192, ' ');
const FLOOD_INTERVAL_MS = 10;
const LONGEST_MS = 20_000;
/** How long a question waits for its answer to become true. */
const PATIENCE_MS = 1000;
const MOST_REMEMBERED = 500;

const HEADERS = {
  'access-control-allow-origin': '*',
  'access-control-allow-headers': '*',
  'cache-control': 'no-store',
  'content-type': 'application/json',
};

interface Transfer {
  /** Lets a `late` one begin, and ends the others. */
  proceed(): void;
  /** The client went before the body was complete. */
  wasCut: boolean;
}

function start(kind: string, response: ServerResponse): Transfer {
  let flood: NodeJS.Timeout | undefined;
  function begin(): void {
    response.writeHead(200, HEADERS).write(FIRST_CHUNK);
    if (kind !== 'stall') flood = setInterval(() => response.write(CHUNK), FLOOD_INTERVAL_MS);
  }
  function end(): void {
    clearInterval(flood);
    if (!response.writableEnded) response.end('"end"');
  }
  const limit = setTimeout(end, LONGEST_MS);
  const transfer = {
    proceed: () => (response.headersSent || response.destroyed ? end() : begin()),
    wasCut: false,
  };
  response.on('close', () => {
    transfer.wasCut = !response.writableEnded;
    clearInterval(flood);
    clearTimeout(limit);
  });
  if (kind !== 'late') begin();
  return transfer;
}

async function becomesTrue(condition: () => unknown, patience = PATIENCE_MS): Promise<boolean> {
  for (const end = Date.now() + patience; !condition() && Date.now() < end;) await sleep(5);
  return !!condition();
}

export type TransferHandler = (
  route: string,
  request: IncomingMessage,
  response: ServerResponse,
) => Promise<void>;

/**
 * Serves `KIND/ID`, for tests of aborting. The kinds are:
 * - `whole`: a short body.
 * - `stall`, `flood`: headers and 64 kB, then nothing, or more without end.
 * - `late`: nothing until `proceed`, then a flood.
 * - `held`: a short body, but only once `release` has been asked for, before or after.
 * - `proceed`: lets that transfer begin, or ends it.
 * - `seen`, `arrived`: whether the transfer was asked for. `arrived` waits up to a second for that.
 * - `cut`: whether the client has closed the transfer. It too waits up to a second.
 */
export function createTransfers(): TransferHandler {
  const transfers = new Map<string, Transfer>();
  const released = new Set<string>();

  return async (route, request, response) => {
    const [kind = '', id = ''] = route.split('/');
    const answer = (value: unknown): void =>
      void response.writeHead(200, HEADERS).end(JSON.stringify(value));
    request.resume();

    if (request.method === 'OPTIONS' || kind === 'whole') return answer('whole');
    if (kind === 'release') {
      if (released.add(id).size > MOST_REMEMBERED) released.delete(released.keys().next().value!);
      return answer(true);
    }
    if (kind === 'held') {
      await becomesTrue(() => released.has(id) || response.destroyed, LONGEST_MS);
      return answer('whole');
    }
    if (kind === 'seen') return answer(transfers.has(id));
    if (kind === 'arrived') return answer(await becomesTrue(() => transfers.has(id)));
    if (kind === 'cut') return answer(await becomesTrue(() => transfers.get(id)?.wasCut));
    if (kind === 'proceed') return answer(!transfers.get(id)?.proceed());
    if (!['stall', 'flood', 'late'].includes(kind))
      return void response.writeHead(404, HEADERS).end();

    transfers.set(id, start(kind, response));
    if (transfers.size > MOST_REMEMBERED) transfers.delete(transfers.keys().next().value!);
  };
}
