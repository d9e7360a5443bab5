#!/usr/bin/env node
// @ts-nocheck These paths hold in dist/harness, where the build puts this folder.
require('./check-node.js')();
void require('./harness.js').main(process.argv.slice(2));
