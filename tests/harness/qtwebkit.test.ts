import { expect } from 'chai';
import { engineById } from '../../harness/engines/groups.js';
import { start } from '../support/command.js';
import { itIn } from '../support/engines.js';

describe("QtWebKit's host", () => {
  itIn(['qtwebkit'], 'turns off the minor collections, which can crash it', async () => {
    const { command, args, env } = (await engineById('qtwebkit').obtain()).launch!;
    const host = start(command, [...args, 'data:text/html,<script>1</script>'], {
      env: { ...env, JSC_dumpOptions: '2' },
    });
    const [, value] = await host
      .waitForOutput(/useGenerationalGC=(\w+)/)
      .finally(() => host.child.kill());
    expect(value).to.equal('false');
  });
});
