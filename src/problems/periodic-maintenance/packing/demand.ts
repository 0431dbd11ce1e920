import { Volume } from '../bounds.js';
import type { Finish, RankedJobs } from '../jobs.js';

/** Items by kind, so that the cost of a search follows the number of distinct sizes. A count may be 0. */
export interface Demand {
  readonly size: Float64Array;
  readonly count: Int32Array;
  readonly capacity: number;
}

/** Do these items fit this many periods? */
export interface Question extends Demand {
  readonly periods: number;
}

/** One kind for each size, longest first, so that the items of a kind have consecutive ranks. */
export function groupBySize({ size: sizes, capacity }: RankedJobs): Demand {
  const size = new Float64Array(sizes.length);
  const count = new Int32Array(sizes.length);
  let kinds = 0;
  for (let rank = 0; rank < sizes.length; rank++) {
    if (rank === 0 || sizes[rank] !== sizes[rank - 1]) size[kinds++] = sizes[rank];
    count[kinds - 1]++;
  }
  return { size: size.subarray(0, kinds), count: count.subarray(0, kinds), capacity };
}

/** Can a schedule end by this finish? One more kind, the filler, takes up what the last period must leave free. */
export function questionOf(demand: Demand, { periods, last }: Finish): Question {
  const { capacity } = demand;
  const filler = demand.size.length;
  const size = new Float64Array(filler + 1);
  const count = new Int32Array(filler + 1);
  size.set(demand.size);
  count.set(demand.count);
  size[filler] = capacity - last;
  count[filler] = last < capacity ? 1 : 0;
  return { size, count, capacity, periods };
}

/** The room that any answer leaves unused: negative where the items cannot fit, and infinite from 2^53 up. */
export function slackOf({ size, count, capacity, periods }: Question): number {
  const volume = new Volume(capacity);
  for (let kind = 0; kind < size.length; kind++) {
    for (let copy = 0; copy < count[kind]; copy++) volume.add(size[kind]);
  }
  if (volume.periods > periods) return -1;
  const slack = (periods - volume.periods) * capacity + (capacity - volume.last);
  return slack < 2 ** 53 ? slack : Number.POSITIVE_INFINITY;
}

/** The kinds that have items, longest first. */
export function liveKinds({ size, count }: Demand): Int32Array {
  const kinds = new Int32Array(size.length);
  let live = 0;
  // Insertion, as only the filler and merged kinds are out of order.
  for (let kind = 0; kind < size.length; kind++) {
    if (count[kind] === 0) continue;
    let at = live++;
    for (; at > 0 && size[kinds[at - 1]] < size[kind]; at--) kinds[at] = kinds[at - 1];
    kinds[at] = kind;
  }
  return kinds.subarray(0, live);
}
