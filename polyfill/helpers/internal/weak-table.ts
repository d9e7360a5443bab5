export interface WeakTable<Value> {
  get(key: object): Value | undefined;
  set(key: object, value: Value): unknown;
}

/** A WeakMap or, in PhantomJS, a hidden property on each key. Only a sealed key is then held. */
export function createWeakTable<Value>(): WeakTable<Value> {
  if (typeof WeakMap === 'function') return new WeakMap<object, Value>();

  const property = '__once' + Math.random();
  const sealedKeys: object[] = [];
  const sealedValues: Value[] = [];
  return {
    get(key) {
      const own = Object.getOwnPropertyDescriptor(key, property);
      return own ? (own.value as Value) : sealedValues[sealedKeys.lastIndexOf(key)];
    },
    set(key, value) {
      if (Object.isExtensible(key)) {
        Object.defineProperty(key, property, { value, writable: true, configurable: true });
      } else {
        sealedKeys.push(key);
        sealedValues.push(value);
      }
    },
  };
}
