import type { AnyFunction } from '../function-once/once.js';

export interface OnceOptions {
  /** A call that throws does not count, so the next one tries again. */
  retry?: boolean;
}

export interface OnceState<Result> {
  called: boolean;
  value: Result | undefined;
  /** Forgets the call, so that the next one runs the function again. */
  clear(this: void): void;
}

export type Onced<Fn extends AnyFunction> = Fn & OnceState<ReturnType<Fn>>;

/** limit-once's type: only `clear` is required. */
export interface OncedFn<Fn extends AnyFunction> {
  (this: ThisParameterType<Fn>, ...args: Parameters<Fn>): ReturnType<Fn>;
  clear: () => void;
}

type Wrap = <Fn extends AnyFunction>(fn: Fn, options?: OnceOptions) => Onced<Fn>;

export interface Once extends Wrap {
  /** Like `once`, but a second call throws. */
  strict: Wrap;
}

type Members = Record<string, unknown>;

function createOnce(isStrict: boolean): Once {
  const wrap = (fn: AnyFunction, options?: OnceOptions): unknown => {
    if (typeof fn !== 'function') throw new TypeError('once: not a function');

    const wrapper = function (this: unknown): unknown {
      if (wrapper.called) {
        if (isStrict) throw new Error(`once: ${fn.name || 'function'} called twice`);
        return wrapper.value;
      }
      wrapper.called = true;
      try {
        const result: unknown = Function.prototype.apply.call(fn, this, arguments);
        // `fn` may have cleared the wrapper.
        if (wrapper.called) wrapper.value = result;
        return result;
      } catch (error) {
        if (options && options.retry) wrapper.called = false;
        throw error;
      }
    } as unknown as AnyFunction & OnceState<unknown> & Members;

    Object.keys(fn).forEach((key) => (wrapper[key] = (fn as unknown as Members)[key]));
    wrapper.clear = () => {
      wrapper.called = false;
      wrapper.value = undefined;
    };
    wrapper.clear();
    return wrapper;
  };
  if (!isStrict) (wrap as Once).strict = createOnce(true);
  return wrap as Once;
}

/** `Function.once`, with `called`, `value` and `clear()`. */
export const once: Once = /* @__PURE__ */ createOnce(false);
