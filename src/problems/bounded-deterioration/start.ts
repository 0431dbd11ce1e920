// What every algorithm offers first, in O(n log n): a few sorted schedules and the simple bounds.
import { indices, largest, sum } from '../../kernel/arrays.js';
import { planOf } from '../../kernel/plan.js';
import { byGrowthAvoided, growthBound, workBound } from './bounds.js';
import type { Incumbent } from './incumbent.js';
import { FRONT, type SortedJobs, SUSPENDED, TARDY } from './labelling.js';

/** Returns whether that settles the instance, because no job need deteriorate. */
export function offerFirst(incumbent: Incumbent): boolean {
  const { sorted, search } = incumbent;
  const { instance, time, rate, count } = sorted;
  search.offer(planOf(indices(instance.count)));
  search.raiseBound(workBound(instance), 'the total processing time');

  const longest = time.indexOf(largest(time));
  if (instance.window === 0 || sum(time.filter((_, position) => position !== longest)) <= instance.start) {
    incumbent.offer(new Uint8Array(count).fill(FRONT));
    search.proveOptimal('the total processing time');
    return true;
  }
  incumbent.offer(labelGreedily(sorted, indices(count)));
  incumbent.offer(labelGreedily(sorted, byGrowthAvoided(time, rate)));
  if (instance.window === Infinity) {
    search.raiseBound(growthBound(instance), 'the least compounding of delays');
  }
  return false;
}

/** Fills the front in order of `preference`. The other jobs follow in Smith's order. */
function labelGreedily({ count, time, rate, instance }: SortedJobs, preference: Int32Array): Uint8Array {
  const labels = new Uint8Array(count).fill(TARDY);
  let overdue = -instance.start;
  for (let taken = 0; taken < count && overdue <= 0; taken++) {
    labels[preference[taken]] = FRONT;
    overdue += time[preference[taken]];
  }
  for (let position = 0; position < count; position++) {
    if (labels[position] === FRONT) continue;
    if (overdue >= instance.window) labels[position] = SUSPENDED;
    else overdue += time[position] + rate[position] * overdue;
  }
  return labels;
}
