import { installListenerOptions } from '../listener-options/install.js';
import { currentGlobal } from '../platform/built-ins.js';

installListenerOptions(currentGlobal());
