import { ownProperty } from '../platform/built-ins.js';
import { defineHidden } from '../platform/objects.js';
import { once as createOnce, type AnyFunction } from './once.js';

/** Asks for an own property, since `Function` inherits the opt-in `Function.prototype.once`. */
export const hasFunctionOnce = (functions: FunctionConstructor): boolean =>
  !!ownProperty(functions, 'once');

export function installFunctionOnce(functions: FunctionConstructor): void {
  if (!hasFunctionOnce(functions)) defineHidden(functions, 'once', createOnce);
}

export function installFunctionPrototypeOnce({ prototype }: FunctionConstructor): void {
  if (!ownProperty(prototype, 'once')) {
    defineHidden(prototype, 'once', function once(this: AnyFunction): AnyFunction {
      return createOnce(this);
    });
  }
}
