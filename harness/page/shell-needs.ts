// The lowered suite iterates with symbols, which Mocha's bundle supplies elsewhere. An `import` would need them too.
if (typeof Symbol !== 'function' || !([] as unknown[])[Symbol.iterator]) {
  // Not all of `Symbol`: the test for `description` throws in MuJS.
  require('core-js/modules/es.symbol');
  require('core-js/modules/es.symbol.iterator');
  require('core-js/modules/es.array.iterator');
}

// Without one, Chai redefines a read-only property, which MuJS refuses.
if (typeof WeakMap !== 'function') require('core-js/modules/es.weak-map');

// Chai looks for the global object under this name.
(self as { globalThis?: unknown }).globalThis ??= self;
