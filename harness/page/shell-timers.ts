// Timers for any JavaScript shell. One may have none, or be unable to clear one, or refuse to clear
// `undefined`, or end at a timer's exception. So we use no more than its `setTimeout`, if it has that.
type Steps = () => void;
type SetTimer = (steps: Steps, delay: number) => unknown;

/** More than the longest chain of promises between two of the suite's timers. */
const MICROTASK_TURNS = 500;

const LONGEST_DELAY = 0x7fffffff;

/** Time is pretended: when nothing else is left to do, the next timer is due. */
function pretendTimers(): SetTimer {
  const timers: { due: number; steps: Steps }[] = [];
  // Captured, since the suite later supplies a Promise that runs on these timers.
  const NativePromise = typeof Promise === 'function' ? Promise : undefined;
  let now = 0;
  let isRunning = false;

  function runNext(): void {
    const { due, steps } = timers.shift()!;
    now = due;
    steps();
  }
  function pump(turns: number): void {
    isRunning = timers.length > 0;
    if (!isRunning) return;
    if (!turns) runNext();
    void NativePromise!.resolve().then(() => pump(turns ? turns - 1 : MICROTASK_TURNS));
  }
  runRemainingTimers = () => {
    if (!NativePromise) while (timers.length > 0) runNext();
  };
  return (steps, delay) => {
    const due = now + delay;
    timers.splice(timers.filter((each) => each.due <= due).length, 0, { due, steps });
    if (NativePromise && !isRunning) pump(MICROTASK_TURNS);
  };
}

/** Without promises nothing else would run the pretended timers. */
export let runRemainingTimers: Steps = () => {};

export function supplyTimers(
  global: Record<string, unknown>,
  report: (error: unknown) => void,
  pretends: boolean,
): void {
  const hostsTimer = pretends ? undefined : (global['setTimeout'] as SetTimer | undefined);
  // Node, Bun and Deno have whole timers, which are objects that their own code relies on.
  if (global['process'] && typeof hostsTimer?.(() => {}, 0) === 'object') return;
  const setTimer = hostsTimer ?? pretendTimers();
  const pending: Record<number, boolean> = {};
  let lastId = 0;

  global['setTimeout'] = (
    steps: (...args: unknown[]) => void,
    delay: number,
    ...args: unknown[]
  ): number => {
    const id = ++lastId;
    pending[id] = true;
    const wait = Math.max(0, +delay || 0);
    const due = Date.now() + wait;
    function run(): void {
      if (!pending[id]) return;
      // Hermes runs its timers at once, whatever their delay.
      const early = hostsTimer && wait <= LONGEST_DELAY ? due - Date.now() : 0;
      if (early > 1) return void setTimer(run, early);
      try {
        steps(...args);
      } catch (error) {
        report(error);
      }
    }
    setTimer(run, wait);
    return id;
  };
  global['clearTimeout'] = (id: number): void => {
    delete pending[id];
  };
}
