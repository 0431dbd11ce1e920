// An optimal order for a handful of jobs, in O(n·2^n). A later start never ends a job sooner, so all that matters
// about a set of jobs run first is the earliest time at which it can end.
import type { Search } from '../../kernel/search.js';
import { planFor, type SortedJobs } from './labelling.js';

/** Up to here, this is sooner done than a branch and bound is set up. */
export const MOST_FOR_SUBSETS = 11;

export function solveBySubsets(sorted: SortedJobs, search: Search): void {
  const { count, time, rate } = sorted;
  const { start, window } = sorted.instance;
  const all = (1 << count) - 1;
  // By set: its earliest end, less d, and how much of that counts against the next job.
  const store = search.memory.allocate(Float64Array, 2 << count);
  const overdue = store.subarray(0, all + 1);
  const waited = store.subarray(all + 1);
  const endWith = (set: number, last: number): number => {
    const before = set ^ (1 << last);
    return overdue[before] + (time[last] + rate[last] * waited[before]);
  };
  overdue[0] = -start;
  for (let set = 1; set <= all; set++) {
    let least = Infinity;
    for (let rest = set; rest > 0; rest &= rest - 1) {
      const end = endWith(set, 31 - Math.clz32(rest & -rest));
      if (end < least) least = end;
    }
    overdue[set] = least;
    waited[set] = Math.max(0, Math.min(least, window));
  }
  const sequence = new Int32Array(count);
  for (let place = count - 1, set = all; place >= 0; place--) {
    let last = 0;
    while (!((set >> last) & 1) || endWith(set, last) !== overdue[set]) last++;
    sequence[place] = last;
    set ^= 1 << last;
  }
  search.offer(planFor(sorted, sequence));
  search.proveOptimal('a dynamic program over all sets of jobs');
}
