// No task is sure to come first after this one, so we wait out its microtasks instead.

/** Far longer than any chain of promises that a framework makes while it moves a node. */
const TURNS = 1000;

let callbacks: (() => void)[] = [];
let turnsLeft = 0;

function turn(): void {
  if (--turnsLeft > 0) return void Promise.resolve().then(turn);
  const due = callbacks;
  callbacks = [];
  due.forEach((callback) => callback());
}

/** `callback` must not throw. */
export function afterMicrotasks(callback: () => void): void {
  turnsLeft = TURNS;
  if (callbacks.push(callback) === 1) turn();
}
