import { once as createOnce, type AnyFunction } from './once.js';

/** Asks for an own property, since `Function` inherits the opt-in `Function.prototype.once`. */
export const hasOwnOnce = (owner: object): boolean =>
  !!Object.getOwnPropertyDescriptor(owner, 'once');

/** Throws if the owner is frozen. */
function defineOnce(owner: object, value: unknown): void {
  // Without a prototype, what a page adds to `Object.prototype` is not taken for a member.
  const descriptor = { __proto__: null, value, writable: true, configurable: true };
  if (!hasOwnOnce(owner)) Object.defineProperty(owner, 'once', descriptor);
}

export function installFunctionOnce(functions: FunctionConstructor): void {
  defineOnce(functions, createOnce);
}

export function installFunctionPrototypeOnce({ prototype }: FunctionConstructor): void {
  // A bundler renames a function that refers to another of its own name.
  const wrap = createOnce;
  defineOnce(prototype, function once(this: AnyFunction): AnyFunction {
    return wrap(this);
  });
}
