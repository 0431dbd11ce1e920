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

/** Many small pieces of work that arrive together are spread over turns, so that other requests are seen between them. */
export async function inTimeSlice<T>(work: () => Promise<T>): Promise<T> {
  while (!hasTime()) await nextTurn();
  return work();
}
