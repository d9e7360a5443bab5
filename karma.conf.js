// `karma start` looks for this name, and not for the .cjs one.
module.exports = require('./karma.conf.cjs');
