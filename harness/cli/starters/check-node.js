// Runs before anything else is parsed, so it keeps to what a very old Node can read.

/** @param {string} version */
const rankOf = (version) =>
  version.split('.').reduce((rank, part) => rank * 1000 + parseInt(part), 0);

// Only the command needs this. The package has no `engines`, which would stop Yarn from installing it.
const NEEDED = '20.19.0';

module.exports = () => {
  if (rankOf(process.versions.node) >= rankOf(NEEDED)) return;
  console.error(
    `once-conformance: Node ${NEEDED} or later is needed, and this is ${process.versions.node}`,
  );
  process.exit(2);
};
