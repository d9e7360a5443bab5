// Mocha's spec reporter, with a closing line of totals.
const { reporters } = require('mocha');

module.exports = class extends reporters.Spec {
  epilogue() {
    super.epilogue();
    const { passes, failures, pending } = this.stats;
    const { ONCE_ONLY_ENGINES, ONCE_TIER = 'core' } = process.env;
    if (ONCE_ONLY_ENGINES) console.log(`Only in: ${ONCE_ONLY_ENGINES}`);
    if (ONCE_TIER === 'core')
      console.log(
        '`npm run test:all` runs each test in all its engines. A skipped test is no pass.',
      );
    console.log(`${passes} passed, ${failures} failed, ${pending} skipped`);
  }
};
