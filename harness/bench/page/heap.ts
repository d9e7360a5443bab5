// The script heap, in the engines that tell its size: Chromium with our flags, and Hermes.
interface Measurable {
  gc?(): void;
  performance?: { memory?: { usedJSHeapSize: number } };
  HermesInternal?: { getInstrumentedStats(): { js_allocatedBytes: number } };
}

const host = self as Measurable;

const pause = (): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, 10));

/** Collects in several tasks, since some objects go only once others have. NaN where it cannot tell. */
export async function usedBytes(): Promise<number> {
  for (let round = 0; round < 5; round++) {
    await pause();
    host.gc?.();
  }
  const used =
    host.HermesInternal?.getInstrumentedStats().js_allocatedBytes ??
    host.performance?.memory?.usedJSHeapSize;
  return used ?? NaN;
}
