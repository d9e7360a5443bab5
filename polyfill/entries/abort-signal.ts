import { installAbortSignal } from '../abort-signal/install.js';
import { currentGlobal } from '../platform/built-ins.js';

installAbortSignal(currentGlobal());
