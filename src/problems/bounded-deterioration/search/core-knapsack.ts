// Improves a schedule where many jobs save alike from being in front, as when rates are proportional to times. Bounds
// cannot rank such jobs, and what is left to gain lies in filling the front exactly.
//
// With the tardy jobs fixed, choosing between front and suspended is a knapsack. This solves its core, the jobs on
// either side of the greedy break, by listing the subsets of two halves and pairing them (Horowitz and Sahni).
import { sortedBy } from '../../../kernel/arrays.js';
import type { Incumbent } from '../incumbent.js';
import { FRONT, SUSPENDED, TARDY } from '../labelling.js';
import type { Pass } from './pass.js';
import { FREE } from './region.js';

const BYTES_PER_SUBSET = 48;

interface Subsets {
  /** By bit mask. */
  readonly load: Float64Array;
  readonly saving: Float64Array;
  /** The masks by rising load, less those that save no more than a lighter one. */
  readonly useful: Int32Array;
}

/** Keeps the tardy jobs of `traced`, whose u0 is `overrun`, and lists about `effort` subsets. */
export function solveCore(incumbent: Incumbent, pass: Pass, traced: Uint8Array, overrun: number, effort: number): void {
  const { sorted, search } = incumbent;
  const { time, suspendedTime } = sorted;
  const half = Math.floor(Math.log2(Math.min(effort, 2 ** 17, search.memory.available / (2 * BYTES_PER_SUBSET))));
  if (sorted.instance.window === Infinity || half < 1) return;

  const candidates = pass.steps.filter((position) => pass.status[position] === FREE && traced[position] !== TARDY);
  search.random.shuffle(candidates);
  const order = sortedBy(
    suspendedTime.map((each, position) => -each / time[position]),
    candidates,
  );
  const labels = traced.slice();
  let room = pass.room - (pass.high - overrun);
  let fitting = 0;
  for (let left = room; fitting < order.length && time[order[fitting]] <= left; fitting++) left -= time[order[fitting]];
  const from = Math.max(0, fitting - half);
  for (const [rank, position] of order.entries()) {
    labels[position] = rank < from ? FRONT : SUSPENDED;
    if (rank < from) room -= time[position];
  }
  const core = order.subarray(from, fitting + half);
  const halves = [core.subarray(0, core.length >> 1), core.subarray(core.length >> 1)];
  const masks = search.memory.scoped(() =>
    bestPair(subsetsOf(incumbent, halves[0]), subsetsOf(incumbent, halves[1]), room),
  );
  for (const [side, jobs] of halves.entries()) {
    for (const [bit, position] of jobs.entries()) if ((masks[side] >> bit) & 1) labels[position] = FRONT;
  }
  incumbent.offer(labels);
}

function subsetsOf({ sorted, search }: Incumbent, jobs: Int32Array): Subsets {
  const count = 1 << jobs.length;
  search.memory.charge(BYTES_PER_SUBSET * count);
  const load = new Float64Array(count);
  const saving = new Float64Array(count);
  for (let mask = 1; mask < count; mask++) {
    const bit = 31 - Math.clz32(mask);
    load[mask] = load[mask ^ (1 << bit)] + sorted.time[jobs[bit]];
    saving[mask] = saving[mask ^ (1 << bit)] + sorted.suspendedTime[jobs[bit]];
  }
  search.tick(20 * count);
  const masks = sortedBy(load);
  let kept = 1;
  for (const mask of masks) if (saving[mask] > saving[masks[kept - 1]]) masks[kept++] = mask;
  return { load, saving, useful: masks.subarray(0, kept) };
}

/** The two masks that save the most within the room. */
function bestPair(first: Subsets, second: Subsets, room: number): [number, number] {
  let best: [number, number] = [0, 0];
  let most = 0;
  let partner = second.useful.length - 1;
  for (const mask of first.useful) {
    while (partner >= 0 && first.load[mask] + second.load[second.useful[partner]] > room) partner--;
    if (partner < 0) break;
    const saving = first.saving[mask] + second.saving[second.useful[partner]];
    if (saving > most) [most, best] = [saving, [mask, second.useful[partner]]];
  }
  return best;
}
