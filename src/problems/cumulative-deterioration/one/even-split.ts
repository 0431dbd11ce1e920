/**
 * Constant maintenance as subset-sum. With B (`rate`), the total work P and the work x of one group, the makespan is a
 * constant plus B·(P/2 − x)², so the best group is the heaviest that fits P/2.
 */
import { sum } from '../../../kernel/arrays.js';
import { isExact } from '../../../kernel/exact.js';
import type { Progress } from '../../../kernel/subset-sum/fullest.js';
import { Items, type Subset } from '../../../kernel/subset-sum/items.js';
import { safely } from '../bounds.js';
import type { CumulativeInstance } from '../instance.js';
import type { Groups } from './groups.js';

/** Whether only the balance of the groups matters, and their work can be counted exactly. */
export function isEvenSplit({ growth, rate, time }: CumulativeInstance): boolean {
  return growth === 0 && rate > 0 && isExact(sum(time));
}

/** Passes subsets and ceilings on to the search as plans and bounds, starting with one of each. */
export class EvenSplit implements Progress {
  readonly items: Items;
  /** The work of the latest subset, and its makespan. */
  known = 0;
  private makespan = 0;
  private ceiling: number;
  private readonly total: number;

  constructor(private readonly groups: Groups) {
    this.total = sum(groups.instance.time);
    this.items = new Items(groups.instance.time, Math.floor(this.total / 2), groups.byTime);
    this.ceiling = this.items.ceiling;
    this.found(this.items.greedy());
  }

  found(subset: Subset): void {
    this.known = subset.sum;
    this.makespan = this.groups.offer(subset.chosen);
    this.limited(this.ceiling);
  }

  /** Measures down from a real schedule, as the closed formula cancels in doubles. */
  limited(ceiling: number): void {
    const { instance, search } = this.groups;
    this.ceiling = ceiling;
    const gain = instance.rate * ((ceiling - this.known) * (this.total - ceiling - this.known));
    const bound = Math.min(safely(instance, this.makespan) - gain, search.value);
    search.raiseBound(bound, 'the most even split that the work could have');
  }
}
