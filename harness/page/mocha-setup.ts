// What tests need of the language, and no more: nothing here touches events or signals.
import 'core-js/es/object/assign';
import 'core-js/es/promise';
import { pageGlobal } from './global.js';

const { mocha } = pageGlobal as unknown as { mocha: BrowserMocha };
mocha.setup({ ui: 'bdd', timeout: 5000, reporter: function Silent(): void {} as never });
