// It ends from a timer, and so shows that timers run.
import { pageGlobal } from './global.js';
import { newestSyntax } from './syntax.js';

pageGlobal.setTimeout(() => pageGlobal.jobHarness.finish(newestSyntax()), 30);
