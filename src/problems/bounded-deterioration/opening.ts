// What every algorithm offers first, in O(n log n): a few sorted schedules and the simple bounds.
import { indices, largest, sum } from '../../kernel/arrays.js';
import { planOf } from '../../kernel/plan.js';
import type { Search } from '../../kernel/search.js';
import { byGrowthAvoided, logGrowthBound, workBound } from './bounds.js';
import type { BoundedInstance } from './instance.js';
import { arrange, FRONT, type Lineup, lineUp, planFor, TARDY } from './lineup.js';

/** Returns the jobs left to decide, or undefined where no job need deteriorate and the schedule offered is optimal. */
export function open(instance: BoundedInstance, search: Search): Lineup | undefined {
  const lineup = lineUp(instance);
  const { time, rate, count } = lineup;
  const offerFront = (front: Int32Array): void => {
    const labels = new Uint8Array(count).fill(TARDY);
    for (const position of front) labels[position] = FRONT;
    const sequence = new Int32Array(count);
    arrange(lineup, labels, sequence);
    search.offer(planFor(lineup, sequence));
  };
  search.offer(planOf(indices(instance.count)));
  search.raiseBound(workBound(instance), 'the total processing time');

  const longest = time.indexOf(largest(time));
  if (instance.window === 0 || sum(time.filter((_, position) => position !== longest)) <= instance.start) {
    offerFront(indices(count));
    return undefined;
  }
  offerFront(startingInTime(lineup, indices(count)));
  if (instance.window === Infinity) {
    offerFront(startingInTime(lineup, byGrowthAvoided(time, rate)));
    search.raiseBound(Math.exp(logGrowthBound(instance)) * (1 - 1e-12), 'the least compounding of delays');
  }
  return lineup;
}

/** The longest prefix of `positions` whose jobs all start by d. */
function startingInTime({ time, instance }: Lineup, positions: Int32Array): Int32Array {
  let taken = 0;
  for (let now = 0; taken < positions.length && now <= instance.start; taken++) now += time[positions[taken]];
  return positions.subarray(0, taken);
}
