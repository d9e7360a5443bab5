import './listener-options.js';
import './constructors.js';
import './function-once.js';
