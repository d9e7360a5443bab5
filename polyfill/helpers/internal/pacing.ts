// An observer's callback is a microtask. So a caller who changes the document each time we call
// back would keep timers and rendering from ever running. After many rounds we wait for a new task.

const ROUNDS_BEFORE_TIMING = 8;
const MOST_ROUNDS = 100;
const MOST_MILLISECONDS = 50;

/** Captured, so that a test's fake timers do not count it as the test's own. */
const startTimer = typeof setTimeout === 'function' ? setTimeout : undefined;

let round = 0;
let roundAtNewTask = 0;
let timedSince = 0;
const postponed: (() => void)[] = [];

/** For a new task to call. Of several that were asked for in one task, only the first counts. */
function createWaker(): () => void {
  const askedAt = roundAtNewTask;
  return () => {
    if (askedAt !== roundAtNewTask) return;
    roundAtNewTask = round;
    postponed.splice(0).forEach((deliver) => deliver());
  };
}

function postpone(deliver: () => void): void {
  postponed.push(deliver);
  const wake = createWaker();
  setTimeout(wake);
  // Fake timers may never fire. Reading a file takes a task too, and no test runner fakes that.
  // One read wakes all, and Chromium 53 crashes if a frame goes while many are queued.
  if (postponed.length > 1 || typeof FileReader !== 'function') return;
  const reader = new FileReader();
  reader.onloadend = wake;
  reader.readAsText(new Blob([]));
}

/** For one waiter: runs `deliver`, which calls the user's code, now or else in a new task. */
export function createPacer(): (deliver: () => void) => void {
  let lastRound = round;
  return (deliver) => {
    // Waiters that were all there before a change are served in one round.
    if (lastRound === round && ++round - roundAtNewTask === ROUNDS_BEFORE_TIMING) {
      timedSince = Date.now();
      startTimer!(createWaker());
    }
    lastRound = round;
    const rounds = round - roundAtNewTask;
    const isRunaway =
      rounds > MOST_ROUNDS ||
      (rounds > ROUNDS_BEFORE_TIMING && Date.now() - timedSince > MOST_MILLISECONDS);
    if (isRunaway) postpone(deliver);
    else deliver();
  };
}
