const settled = typeof Promise === 'function' ? Promise.resolve() : undefined;
const then = settled && settled.then;

/** Runs the steps once the running script has ended. They only free memory, so a host without promises goes without. */
export const soon = (steps: () => void): unknown => then && then.call(settled, steps);
