export type Samples = Record<string, number[]>;

/** Does the work `count` times. */
export type Work = (count: number) => void;

export const now = (): number =>
  typeof self.performance?.now === 'function' ? performance.now() : Date.now();

export function timeOf(action: () => void): number {
  const start = now();
  action();
  return now() - start;
}

/** Long enough that PhantomJS's whole milliseconds do not matter. */
const LEAST_MS = 40;

/** Times each count twice, so that one pause for compiling or collecting cannot end the search. */
function calibrate(work: Work): number {
  let count = 1;
  const isTooShort = (): boolean => timeOf(() => work(count)) < LEAST_MS;
  while (isTooShort() || isTooShort()) count *= 2;
  return count;
}

/** Milliseconds for one unit of each work, in each round. The order turns from round to round. */
export function interleave(works: Record<string, Work>, rounds: number): Samples {
  const names = Object.keys(works);
  const counts = names.map((name) => calibrate(works[name]!));
  const samples: Samples = {};
  names.forEach((name) => (samples[name] = []));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const index = (round + turn) % names.length;
      const [name, count] = [names[index]!, counts[index]!];
      samples[name]!.push(timeOf(() => works[name]!(count)) / count);
    }
  }
  return samples;
}

export function repeat(count: number, action: (index: number) => void): void {
  for (let index = 0; index < count; index++) action(index);
}

/** A new task, without a timer's least delay. */
export function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  port1.start();
  return new Promise((resolve) => port1.addEventListener('message', resolve)).then(() =>
    // Old engines keep an open port for good.
    port1.close(),
  );
}
