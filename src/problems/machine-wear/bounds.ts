/** The simple bound on total completion time, and what an exact search must reach before it may claim a bound. */
import { isExact, roundedUp, roundingError } from '../../kernel/exact.js';
import { OPTIMALITY_TOLERANCE, type Search } from '../../kernel/search.js';
import type { WearInstance } from './instance.js';

/**
 * The i-th job ends no sooner than the i smallest times allow, and no sooner than the i smallest sums of time and
 * maintenance, less what the initial level saves. It holds under both kinds of maintenance.
 */
export function raiseSortedBound(instance: WearInstance, search: Search, spt: Int32Array, ssf: Int32Array): void {
  const { time, wear, restoreTime } = instance;
  let bound = 0;
  let magnitude = 0;
  for (let i = 0, sptTime = 0, ssfTime = 0, excess = -instance.initialLevel; i < spt.length; i++) {
    sptTime += time[spt[i]];
    ssfTime += time[ssf[i]];
    excess += wear[ssf[i]];
    const ssfEnd = ssfTime + restoreTime * excess;
    bound += Math.max(sptTime, ssfEnd);
    magnitude += ssfEnd > sptTime ? ssfTime + restoreTime * Math.abs(excess) : sptTime;
  }
  const exact = isExact(magnitude + restoreTime * instance.maxLevel, instance.integral);
  const margin = exact ? 0 : roundingError(magnitude, 2 * instance.count + 7);
  search.raiseBound(bound - margin, 'sorting the jobs by time, and by time plus maintenance');
}

/** Whether the values of schedules up to this one are whole numbers that a double holds exactly. */
function isCountable({ integral, whole }: WearInstance, value: number): boolean {
  return isExact(value, integral || whole);
}

/** What an exact search has to reach for a plan to matter. Anything whose bound is above it may be dropped. */
export function worthFinding(instance: WearInstance, { value, epsilon }: Search): number {
  const exact = isCountable(instance, value);
  const enough = roundedUp(value / (1 + epsilon), 3);
  return exact ? Math.min(value, Math.ceil(enough)) - 1 : Math.min(value * (1 - OPTIMALITY_TOLERANCE / 2), enough);
}

/** Records that a search saw every plan of value up to `limit`, and offered the best of them. */
export function raiseAbove(instance: WearInstance, search: Search, limit: number, basis: string): void {
  const exact = isCountable(instance, limit);
  search.raiseBound(Math.min(search.value, exact ? Math.floor(limit) + 1 : limit), basis);
}
