import '../install/abort-signal-types.js';
import './function-once.js';
import { installRuntime } from '../install/runtime.js';

installRuntime();
