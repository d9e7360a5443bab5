// What Mocha needs in order to load. PhantomJS's workers have no console, and WebKit 534 has no `bind`.
import { pageGlobal } from './global.js';

function bind(this: Function, receiver: unknown, ...first: unknown[]): Function {
  return (...rest: unknown[]): unknown => this.apply(receiver, first.concat(rest));
}

pageGlobal.console ??= { log() {} } as Console;
if (!(Function.prototype.bind as unknown))
  // oxlint-disable-next-line no-extend-native
  Object.defineProperty(Function.prototype, 'bind', {
    value: bind,
    writable: true,
    configurable: true,
  });
