export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

/** Serves for hasOwnProperty too, which throws on the global object of a QtWebKit worker. */
export const ownProperty = (object: object, key: string): PropertyDescriptor | undefined =>
  Object.getOwnPropertyDescriptor(object, key);

export const prototypeOf = (object: object): object => Object.getPrototypeOf(object) as object;

/** Defines a non-enumerable property. A sealed object goes without. */
export function defineHidden(object: object, key: string, value: unknown): void {
  if (Object.isExtensible(object)) {
    Object.defineProperty(object, key, { value, writable: true, configurable: true });
  }
}

export function removeItem<Item>(list: Item[], item: Item): void {
  const index = list.indexOf(item);
  if (index >= 0) list.splice(index, 1);
}
