// Runs before anything else is parsed, so it keeps to what a very old Node can read.

/** @param {string} version */
const rankOf = (version) =>
  version.split('.').reduce((rank, part) => rank * 1000 + parseInt(part), 0);

/** @param {{ engines: { node: string } }} manifest */
module.exports = (manifest) => {
  const needed = manifest.engines.node.replace('>=', '');
  if (rankOf(process.versions.node) >= rankOf(needed)) return;
  console.error(
    `once-conformance: Node ${needed} or later is needed, and this is ${process.versions.node}`,
  );
  process.exit(2);
};
