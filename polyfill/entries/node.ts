// What `once-polyfill` is in Node, where the global may be an emulator's window, or may lack the classes.
import './once-polyfill.js';
import './runtime.js';
