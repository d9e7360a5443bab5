// Tells whether a subject has touched anything that the suite looks at.

const INTERFACES = [
  'EventTarget',
  'Event',
  'CustomEvent',
  'AbortController',
  'AbortSignal',
  'DOMException',
  'Request',
  'Response',
  'MediaQueryList',
];
const GLOBALS = INTERFACES.concat('fetch', 'matchMedia');
const METHODS = ['addEventListener', 'removeEventListener', 'dispatchEvent'];

/** The functions that those things hold, in a fixed order. `samples` are targets of the platform's. */
export function snapshot(scope, samples: object[]) {
  const functions: unknown[] = [];
  function note(object, names: string[]) {
    names.forEach((name) => {
      const { value, get, set } = Object.getOwnPropertyDescriptor(object, name) ?? {};
      // Old WebKit makes a new getter each time that it is asked for one.
      const isStable = !get || get === Object.getOwnPropertyDescriptor(object, name)!.get;
      functions.push(typeof value === 'function' && value, isStable && get, isStable && set);
    });
  }

  GLOBALS.forEach((name) => functions.push(scope[name]));
  INTERFACES.forEach((name) =>
    [scope[name], scope[name]?.prototype].forEach((each) => {
      const names = Object(each) === each ? Object.getOwnPropertyNames(each) : [];
      note(
        each,
        names.filter((key) => key !== 'caller' && key !== 'arguments'),
      );
    }),
  );
  samples.concat(scope).forEach((sample) => {
    for (let object = sample; object; object = Object.getPrototypeOf(object)) note(object, METHODS);
  });
  [Function, Function.prototype].forEach((each) => note(each, ['once']));
  return functions;
}
