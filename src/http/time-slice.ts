import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 20;

let sliceEnds: number | undefined;

/** Whether the main thread may start a small piece of work in this turn of the event loop. */
function hasTime(): boolean {
  if (sliceEnds !== undefined) return performance.now() < sliceEnds;
  sliceEnds = performance.now() + SLICE_MS;
  setImmediate(() => {
    sliceEnds = undefined;
  });
  return true;
}

/**
 * Small pieces of work that arrive together run back to back, which keeps their code in the processor's cache, but for
 * only so long in one turn, so that other requests are seen in between.
 */
export async function inTimeSlice<T>(work: () => Promise<T>): Promise<T> {
  do await nextTurn();
  while (!hasTime());
  return work();
}
