// Mocha's spec reporter, with a closing line of totals.
const { reporters } = require('mocha');

module.exports = class extends reporters.Spec {
  epilogue() {
    super.epilogue();
    const { passes, failures, pending } = this.stats;
    if (process.env.ONCE_ONLY_ENGINES) console.log(`Only in: ${process.env.ONCE_ONLY_ENGINES}`);
    if (!process.env.ONCE_TIER)
      console.log('This was the core. `npm run test:all` adds every other engine and tool.');
    if (pending > 0) console.log(`${pending} skipped, which is not a pass: see the lines above`);
    console.log(`${passes} passed, ${failures} failed`);
  }
};
