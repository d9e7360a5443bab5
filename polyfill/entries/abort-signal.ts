import '../install/abort-signal-types.js';
import { installAbortSignalAndFetch } from '../install/fetch.js';
import { currentGlobal } from '../platform/realm.js';

installAbortSignalAndFetch(currentGlobal(), []);
