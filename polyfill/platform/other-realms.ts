// Chromium goes by realms in three ways. It reports an exception to the realm of the function that
// it called; it calls none whose frame has been removed; and none that such a frame handed to it.
// So where we act for an object of another realm, we borrow that realm's built-in functions.
import { OwnObject } from './built-ins.js';
import { rootOf } from './objects.js';

type Steps<Argument> = (argument: Argument) => unknown;

/** The `Object` of the model's realm, unless that is ours. PhantomJS 1 has no `bind`, and no need. */
function foreignObject(model: object): ObjectConstructor | undefined {
  if (model instanceof OwnObject) return undefined;
  const maker = rootOf(model).constructor as Partial<ObjectConstructor & Function> | undefined;
  return maker && maker.keys && maker.bind && (maker as ObjectConstructor);
}

export function inRealmOf<Argument>(model: object, steps: Steps<Argument>): Steps<Argument> {
  const foreign = foreignObject(model);
  return foreign ? foreign.call.bind(steps, null) : steps;
}

/** Calls a method of the engine's that takes a callback, as the callback's own realm would. */
export function handOver(
  callback: object,
  method: (...args: any[]) => unknown,
  receiver: unknown,
  first: unknown,
  second: unknown,
  third?: unknown,
): void {
  const foreign = foreignObject(callback);
  if (foreign)
    foreign
      .keys([0])
      .forEach(foreign.bind.call(method, receiver, first, second, third) as () => void);
  else method.call(receiver, first, second, third);
}
