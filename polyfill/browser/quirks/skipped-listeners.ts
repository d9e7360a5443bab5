// Old WebKit skips the remaining listeners when the running one is removed and then a later one.
// So our own listeners stay with the engine, inert, until the callback has returned.
//
// Needed by: PhantomJS and QtWebKit.
// Shown by: `once/removes-next`

export const isSafeToRemove = (runningCalls: number): boolean => !runningCalls;
