/**
 * Ways to keep fewer states. The first two rest on one fact: for any fixed way of placing the remaining jobs, what they
 * add is linear in the work x that the first group already has. So of two states on either side of a third, one ends no
 * later than the third would if its cost lay on the line between them.
 */

import { roundingError } from '../../../../kernel/exact.js';
import type { Search } from '../../../../kernel/search.js';
import { lead, type States } from './frontier.js';

/** Keeps the lower convex hull of the points (x, cost), which loses nothing. A doubtful state stays. */
export function keepHull(states: States, search: Search): void {
  const { first, second, cost, size } = states;
  let kept = 0;
  for (let right = 0; right < size; right++) {
    for (; kept >= 2; kept--) {
      const left = kept - 2;
      const middle = kept - 1;
      const before = -lead(first[middle], second[middle], first[left], second[left]);
      const after = lead(first[middle], second[middle], first[right], second[right]);
      const climb = cost[right] - cost[left];
      const onLine = climb * (before / (before + after)) + roundingError(Math.abs(climb), 4);
      if (!(before >= 0 && after >= 0 && cost[middle] - cost[left] >= onLine)) break;
    }
    states.move(right, kept++);
    search.tick(4);
  }
  states.size = kept;
}

/** Keeps the least and the greatest x in each interval of cost, which loses less than the interval's width. */
export function keepIntervalEnds(states: States, width: number, search: Search): void {
  const { cost, size } = states;
  const bits = 33 - Math.clz32(size);
  search.memory.scoped(() => {
    // A hash table by interval, as the intervals may far outnumber the states. It holds a state's index plus 1.
    const earliest = search.memory.allocate(Int32Array, 2 ** bits);
    const latest = search.memory.allocate(Int32Array, 2 ** bits);
    const slotOf = search.memory.allocate(Int32Array, size);
    for (let state = 0; state < size; state++) {
      const interval = Math.floor(cost[state] / width);
      let slot = Math.imul(interval, 0x9e3779b9) >>> (32 - bits);
      while (earliest[slot] > 0 && Math.floor(cost[earliest[slot] - 1] / width) !== interval) {
        slot = (slot + 1) % earliest.length;
      }
      earliest[slot] ||= state + 1;
      latest[slot] = state + 1;
      slotOf[state] = slot;
      search.tick(8);
    }
    states.size = 0;
    for (let state = 0; state < size; state++) {
      if (earliest[slotOf[state]] === state + 1 || latest[slotOf[state]] === state + 1)
        states.move(state, states.size++);
    }
  });
}

const SAMPLE = 256;

/** Keeps about `count` states with the least bounds, and returns the least bound among the others. */
export function keepMostPromising(states: States, count: number): number {
  const { bound, size } = states;
  const sample = new Float64Array(Math.min(size, SAMPLE));
  for (let i = 0; i < sample.length; i++) sample[i] = bound[Math.floor((i * size) / sample.length)];
  const threshold = sample.sort()[Math.floor(((count - 1) * sample.length) / size)];
  let ties = count;
  for (let state = 0; state < size; state++) if (bound[state] < threshold) ties--;
  let dropped = Number.POSITIVE_INFINITY;
  states.size = 0;
  for (let state = 0; state < size; state++) {
    if (bound[state] < threshold || (bound[state] === threshold && ties-- > 0)) states.move(state, states.size++);
    else dropped = Math.min(dropped, bound[state]);
  }
  return dropped;
}
