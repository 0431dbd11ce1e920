import { gcd, sortedBy } from '../arrays.js';
import { zeros } from '../zeros.js';

/** Jobs as items to pack. An item is known by its rank: 0 is the longest, and ties stay as listed. */
export interface Items {
  /** The job of each rank. Those that take no time come last, and are not items. */
  readonly job: Int32Array;
  /** The time in one unit of size: the greatest common divisor of the times. */
  readonly unit: number;
  readonly size: Float64Array;
}

/** Items by kind, so that the cost of a search follows the number of distinct sizes. A count may be 0. */
export interface Demand {
  readonly size: Float64Array;
  readonly count: Int32Array;
}

/** Times are whole numbers. */
export function rankItems(time: Float64Array): Items {
  const size = zeros(Float64Array, time.length);
  for (let job = 0; job < time.length; job++) size[job] = -time[job];
  const job = sortedBy(size);
  let items = 0;
  let unit = 0;
  for (; items < job.length && time[job[items]] > 0; items++) if (unit !== 1) unit = gcd(time[job[items]], unit);
  unit ||= 1;
  for (let rank = 0; rank < items; rank++) size[rank] = time[job[rank]] / unit;
  return { job, unit, size: size.subarray(0, items) };
}

/** One kind for each of the falling sizes, so that the items of a kind have consecutive ranks. */
export function groupBySize(sizes: Float64Array): Demand {
  const size = zeros(Float64Array, sizes.length);
  const count = zeros(Int32Array, sizes.length);
  let kinds = 0;
  for (let rank = 0; rank < sizes.length; rank++) {
    if (rank === 0 || sizes[rank] !== sizes[rank - 1]) size[kinds++] = sizes[rank];
    count[kinds - 1]++;
  }
  return { size: size.subarray(0, kinds), count: count.subarray(0, kinds) };
}

/** The total over all items of a figure given by kind. */
export function totalOf({ count }: Pick<Demand, 'count'>, figure: Float64Array): number {
  let total = 0;
  for (let kind = 0; kind < count.length; kind++) total += count[kind] * figure[kind];
  return total;
}

/** The kind of each rank. */
export function kindsOf(count: Int32Array, items: number): Int32Array {
  const kindOf = zeros(Int32Array, items);
  for (let kind = 0, rank = 0; kind < count.length; rank += count[kind++]) kindOf.fill(kind, rank, rank + count[kind]);
  return kindOf;
}
