/**
 * Lower bounds on the finish that take O(n) on ranked jobs. Totals are kept as full periods and a remainder, so every
 * figure is a whole number below 2^53 however much work there is.
 */
import type { RankedJobs } from './jobs.js';

/** Where a schedule ends: how many periods it uses, and the load of the last, from 1 to the capacity. */
interface Finish {
  readonly periods: number;
  readonly last: number;
}

function isBefore(a: Finish, b: Finish): boolean {
  return a.periods < b.periods || (a.periods === b.periods && a.last < b.last);
}

export interface Bound extends Finish {
  readonly basis: string;
}

/** An amount of work, poured into periods with no gaps. */
class Volume implements Finish {
  periods = 0;
  last: number;

  constructor(private readonly capacity: number) {
    this.last = capacity;
  }

  /** Adds an amount between −capacity and capacity. */
  add(amount: number): void {
    const room = this.capacity - this.last;
    if (amount > room) {
      this.periods++;
      this.last = amount - room;
    } else if (amount <= -this.last) {
      this.periods--;
      this.last += this.capacity + amount;
    } else this.last += amount;
  }
}

/**
 * Martello and Toth's L2, extended to the last load. For a threshold up to half a period, items below it count for
 * nothing, and items that leave less than it count for a whole period. No period then counts for more than its
 * capacity, nor for more than its load unless it holds one of those long items.
 */
export function volumeBound({ size, capacity }: RankedJobs): Bound {
  const volume = new Volume(capacity);
  for (let rank = 0; rank < size.length; rank++) volume.add(size[rank]);
  let best: Bound = { periods: volume.periods, last: volume.last, basis: 'the total work' };
  let long = 0;
  for (let rank = size.length - 1; rank >= 0 && 2 * size[rank] <= capacity; rank--) {
    const threshold = size[rank];
    for (; size[long] > capacity - threshold; long++) volume.add(capacity - size[long]);
    const last = Math.max(threshold, long > 0 ? Math.min(volume.last, size[long - 1]) : volume.last);
    const bound = { periods: volume.periods, last, basis: 'the total work and the room that long jobs leave unused' };
    if (isBefore(best, bound)) best = bound;
    volume.add(-threshold);
  }
  return best;
}

/**
 * Of the longest items down to some rank, a period holds no more than the shortest of them that fit together. What
 * the other periods cannot hold is in the last.
 */
export function countBound({ size, capacity }: RankedJobs): Bound {
  let best: Finish = { periods: 1, last: 0 };
  let first = 0;
  let room = capacity;
  for (let rank = 0; rank < size.length; rank++) {
    while (size[rank] > room) room += size[first++];
    room -= size[rank];
    const most = rank + 1 - first;
    const bound = { periods: Math.floor(rank / most) + 1, last: ((rank % most) + 1) * size[rank] };
    if (isBefore(best, bound)) best = bound;
  }
  return { periods: best.periods, last: best.last, basis: 'how many of the longest jobs fit one period' };
}

export function simpleBound(jobs: RankedJobs): Bound {
  const byCount = countBound(jobs);
  if (jobs.size.length === 0) return byCount;
  const byVolume = volumeBound(jobs);
  return isBefore(byVolume, byCount) ? byCount : byVolume;
}
