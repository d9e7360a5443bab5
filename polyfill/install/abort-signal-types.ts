/** Named in this way, the types also compile where nothing declares an AbortSignal. */
type SignalClass = typeof globalThis extends { AbortSignal: infer Class } ? Class : never;
type Signal = SignalClass extends { prototype: infer Instance } ? Instance : never;

declare global {
  /**
   * Older TypeScript lacks `AbortSignal.any`, and its type for `AbortSignal` cannot be extended.
   * A constructor's type falls back on this interface, and `this` keeps the member from others.
   */
  interface NewableFunction {
    any(this: SignalClass, signals: readonly Signal[]): Signal;
  }
}

// oxlint-disable-next-line unicorn/require-module-specifiers
export {};
