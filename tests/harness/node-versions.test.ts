import path from 'node:path';
import { expect } from 'chai';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { CLI, start } from '../support/command.js';
import { fetchNode } from '../support/nodes.js';
import { itSlowly } from '../support/tiers.js';

describe('the command under each version of Node', () => {
  itSlowly('an older one is told which is needed', async function () {
    for (const args of [[CLI, 'run'], [path.resolve('scripts/start.cjs')]]) {
      const { code, output } = await start(await fetchNode(this, '14.21.3'), args).ended;
      expect([code, output]).to.eql([
        2,
        'once-conformance: Node 20.19.0 or later is needed, and this is 14.21.3\n',
      ]);
    }
  });

  for (const version of ['20.20.2', '22.24.0', '24.24.0']) {
    itSlowly(`Node ${version} gets a result for every test, and exit code 0`, async function () {
      const node = await fetchNode(this, version);
      const { code, output, results } = await start(node, [CLI, 'run', '--engine', 'node']).ended;
      expect(code, output).to.equal(0);
      expect(results().cells.map((cell) => [cell.engine.version, cell.results.length])).to.eql(
        Array(2).fill([version, loadCatalog().tests.length]),
      );
    });
  }
});
