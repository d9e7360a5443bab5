// @ts-nocheck These paths hold in dist/harness, where the build puts this folder.
require('./check-node.js')(require('../../package.json'));
exports.configure = require('./harness.js').configure;
