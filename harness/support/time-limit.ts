import { Fault, type FaultName } from './errors.js';

export async function withinLimit<Value>(
  work: Promise<Value>,
  seconds: number,
  name: FaultName,
  what: string,
): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Fault(name, `${what} within ${seconds} s`)),
      seconds * 1000,
    );
  });
  try {
    return await Promise.race([work, limit]);
  } finally {
    clearTimeout(timer);
  }
}
