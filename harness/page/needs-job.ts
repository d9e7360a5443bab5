import { needs } from '../../polyfill/entries/install.js';
import { pageGlobal } from './global.js';

pageGlobal.jobHarness.finish(needs(pageGlobal) ?? 'none');
