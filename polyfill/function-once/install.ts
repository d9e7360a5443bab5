import { defineHidden, ownProperty } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import { once as createOnce, type AnyFunction } from './once.js';

/** Asks for an own property, since `Function` inherits the opt-in `Function.prototype.once`. */
export const hasFunctionOnce = (global: Realm): boolean => !!ownProperty(global.Function, 'once');

export function installFunctionOnce(global: Realm): void {
  if (!hasFunctionOnce(global)) defineHidden(global.Function, 'once', createOnce);
}

export function installFunctionPrototypeOnce(global: Realm): void {
  const { prototype } = global.Function;
  if (!ownProperty(prototype, 'once')) {
    defineHidden(prototype, 'once', function once(this: AnyFunction): AnyFunction {
      return createOnce(this);
    });
  }
}
