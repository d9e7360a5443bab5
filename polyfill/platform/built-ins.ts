// What we take from the language, captured before the page can replace it. Old WebKit also empties
// the global of a removed frame, so other modules name no global.

export const defineProperty = Object.defineProperty;
export const createObject = Object.create as <Instance>(prototype: object | null) => Instance;
/** Serves for hasOwnProperty too, which throws on the global object of a QtWebKit worker. */
export const ownProperty = Object.getOwnPropertyDescriptor;
export const ownNames = Object.getOwnPropertyNames;
export const prototypeOf = Object.getPrototypeOf as (object: object) => object;
export const setPrototypeOf = Object.setPrototypeOf as typeof Object.setPrototypeOf | undefined;
export const isExtensible = Object.isExtensible;
export const isArray = Array.isArray;
/** Not under its own name: CommonJS assigns each export, which a frozen `Object.prototype` would refuse. */
export const isAncestorOf = Object.prototype.isPrototypeOf;
export const objectToString = Object.prototype.toString;
export const functionToString = Function.prototype.toString;
export const apply = Function.prototype.apply;
export const call = Function.prototype.call;
export const indexOf = Array.prototype.indexOf;
export const splice = Array.prototype.splice;
export const sort = Array.prototype.sort;
export const concat = String.prototype.concat;
export const OwnObject = Object;
export const OwnFunction = Function;
export const OwnArray = Array;
export const OwnError = Error;
export const OwnTypeError = TypeError;
export const OwnWeakMap = typeof WeakMap === 'function' ? WeakMap : undefined;
