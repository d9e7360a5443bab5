import { expect } from 'chai';
import { test } from './support/define.js';
import { needs } from './support/platform.js';
import { errorNameOf } from './support/tools.js';
import {
  addressOf,
  fetchController,
  holdResponses,
  outcomeAtTimeout,
  outcomeOf,
  withTransfer,
} from './support/transfers.js';

const METHODS = ['text', 'json', 'arrayBuffer', 'blob'];

async function readToEnd(reader) {
  while (!(await reader.read()).done);
}

test(
  'fetch/body-pending',
  ['fetch.abort-body'],
  'an abort rejects each pending way of reading the body',
  async () => {
    for (const method of METHODS) {
      await withTransfer('stall', async ({ start, outcomesAfterAbort }) => {
        expect(await outcomesAfterAbort((await start())[method]()), method).to.eql(['why']);
      });
    }
  },
);

test(
  'fetch/body-timeout',
  ['fetch.abort-body'],
  "a timeout's signal rejects a pending body with a TimeoutError",
  async () => {
    const outcome = await outcomeAtTimeout('stall', async (fetched) => ({
      pending: (await fetched).text(),
    }));
    expect(outcome).to.equal('TimeoutError');
  },
);

test(
  'fetch/body-later',
  ['fetch.abort-body'],
  'after an abort the body is unused, and reading it rejects',
  () =>
    withTransfer('stall', async ({ start, outcomesAfterAbort }) => {
      const response = await start();
      await outcomesAfterAbort();
      expect([response.bodyUsed, await outcomeOf(response.text())]).to.eql([false, 'why']);
    }),
);

test('fetch/body-clones', ['fetch.abort-body'], 'an abort rejects the reading of clones too', () =>
  withTransfer('stall', async ({ start, outcomesAfterAbort }) => {
    const response = await start();
    const [reading, idle] = [response.clone(), response.clone()];
    expect(await outcomesAfterAbort(reading.text(), response.text())).to.eql(['why', 'why']);
    expect(await outcomeOf(idle.text())).to.equal('why');
  }),
);

test(
  'fetch/stream-pending',
  ['fetch.abort-body'],
  "an abort rejects a stream's pending read, and closed",
  async () => {
    needs('response streams');
    await withTransfer('stall', async ({ start, outcomesAfterAbort }) => {
      const reader = (await start()).body.getReader();
      await reader.read();
      expect(await outcomesAfterAbort(readToEnd(reader), reader.closed)).to.eql(['why', 'why']);
    });
  },
);

test(
  'fetch/stream-later',
  ['fetch.abort-body'],
  'a stream that is first read after the abort rejects',
  async () => {
    needs('response streams');
    await withTransfer('stall', async ({ start, outcomesAfterAbort }) => {
      const response = await start();
      await outcomesAfterAbort();
      expect(await outcomeOf(response.body.getReader().read())).to.equal('why');
    });
  },
);

test(
  'fetch/body-intact',
  ['fetch.abort-body'],
  'a signal changes nothing about a body that is read in time',
  async () => {
    const controller = fetchController();
    const response = await fetch(addressOf('whole'), { signal: controller.signal });
    const clone = response.clone();
    const reading = response.json();
    expect([response.bodyUsed, await reading, (await clone.blob()).type.split(';')[0]]).to.eql([
      true,
      'whole',
      'application/json',
    ]);
    controller.abort('why');
    expect(await outcomeOf(response.text()), 'a second read').to.equal('TypeError');
  },
);

test(
  'fetch/stream-intact',
  ['fetch.abort-body'],
  "a signal changes nothing about the stream's lock",
  async () => {
    needs('response streams');
    const { signal } = fetchController();
    const [touched, locked] = await Promise.all(
      [0, 1].map(() => fetch(addressOf('whole'), { signal })),
    );
    expect([touched.body === touched.body, touched.bodyUsed, await touched.json()]).to.eql([
      true,
      false,
      'whole',
    ]);
    const reader = locked.body!.getReader();
    expect([await outcomeOf(locked.text()), errorNameOf(() => locked.clone())]).to.eql([
      'TypeError',
      'TypeError',
    ]);
    await readToEnd(reader);
    expect(locked.bodyUsed).to.equal(true);
  },
);

test(
  'fetch/closes-while-reading',
  ['fetch.stop'],
  'an abort closes a connection that is being read',
  async () => {
    needs('response streams');
    await withTransfer('flood', async ({ start, controller, ask }) => {
      void outcomeOf((await start()).text());
      controller.abort();
      expect(await ask('cut'), 'the server saw it close').to.equal(true);
    });
  },
);

test(
  'fetch/closes-unread',
  ['fetch.stop'],
  'an abort closes a connection that nobody reads',
  async () => {
    needs('response streams');
    await withTransfer('flood', async ({ start, controller, ask }) => {
      const response = await start();
      controller.abort();
      expect([await ask('cut'), response.status], 'the server saw it close').to.eql([true, 200]);
    });
  },
);

test(
  'fetch/closes-late-response',
  ['fetch.stop'],
  'a response that begins after the abort is not downloaded',
  () =>
    withTransfer('late', async ({ start, controller, ask }) => {
      const letGo = holdResponses();
      try {
        void outcomeOf(start());
        await ask('arrived');
        controller.abort();
        await ask('proceed');
        expect(await ask('cut'), 'the server saw it close').to.equal(true);
      } finally {
        letGo();
      }
    }),
);
