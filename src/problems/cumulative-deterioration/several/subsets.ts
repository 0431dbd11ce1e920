/**
 * An optimal partition, by a dynamic program over sets of jobs, in O(3^n) time and O(2^n) memory whatever the limit.
 * Its values are sums of positive terms, and so exact for whole numbers below 2^53.
 *
 * The last group is any set. Each other group takes the highest-numbered job that is left, so after t of them only the
 * lowest n − t jobs can remain, and each layer of the program is a third of the work of the one before.
 */
import type { Search } from '../../../kernel/search.js';
import type { CumulativeInstance } from '../instance.js';
import { duration } from '../timeline.js';

/** The work that `partitionBySubsets` takes, or infinity where its tables would not fit. */
export function workForSubsets({ count }: CumulativeInstance, search: Search): number {
  return count < 30 && 8 * 5 * 2 ** count <= search.memory.available ? 3 ** count : Number.POSITIVE_INFINITY;
}

export function partitionBySubsets(instance: CumulativeInstance, search: Search, most: number): Int32Array {
  const { time, count, growth, maintenance } = instance;
  const all = 2 ** count - 1;
  const work = search.memory.allocate(Float64Array, all + 1);
  const length = search.memory.allocate(Float64Array, all + 1);
  for (let set = 1; set <= all; set++) {
    const job = 31 - Math.clz32(set);
    const others = set ^ (1 << job);
    work[set] = work[others] + time[job];
    length[set] = length[others] + duration(instance, job, work[others]);
    search.tick(4);
  }
  const maintained = search.memory.allocate(Float64Array, all + 1);
  for (let set = 1; set <= all; set++) maintained[set] = (1 + growth) * length[set] + maintenance;

  // least[t][set]: the least time for that set in the groups from t on, each with its maintenance.
  const least = Array.from({ length: most + 1 }, (_, t) => search.memory.allocate(Float64Array, 2 ** (count - t)));
  least[most].fill(Number.POSITIVE_INFINITY, 1);
  for (let t = most - 1; t >= 0; t--) {
    for (let set = 1; set < least[t].length; set++) {
      const group = bestGroup(set, 1 << (31 - Math.clz32(set)), maintained, least[t + 1], search);
      least[t][set] = maintained[group] + least[t + 1][set ^ group];
    }
  }
  const groupOf = new Int32Array(count).fill(most);
  for (let t = 0, left = all ^ bestGroup(all, 0, length, least[0], search); left > 0 && t < most; t++) {
    const group = bestGroup(left, 1 << (31 - Math.clz32(left)), maintained, least[t + 1], search);
    for (let job = 0; job < count; job++) if ((group >> job) & 1) groupOf[job] = t;
    left ^= group;
  }
  return groupOf;
}

/** The part of `set` that holds `required` and has the least sum of its own cost and that of the rest. */
function bestGroup(set: number, required: number, cost: Float64Array, rest: Float64Array, search: Search): number {
  const free = set ^ required;
  let [best, least, steps] = [set, cost[set], 1];
  for (let others = free; others > 0; others = (others - 1) & free, steps++) {
    const total = cost[set ^ others] + rest[others];
    if (total < least) {
      least = total;
      best = set ^ others;
    }
  }
  search.tick(steps);
  return best;
}
