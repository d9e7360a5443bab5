// @ts-nocheck These paths hold in dist/harness, where the build puts this folder.
require('./check-node.js')();
exports.configure = require('./harness.js').configure;
