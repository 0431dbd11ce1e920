/**
 * Full maintenance and the makespan as subset-sum. With the paper's p (`time`), δ (`wear`), M (`maxLevel`) and
 * L (`initialLevel`), a schedule whose last batch has the wear z takes Σp + r·(M − L + Σδ − z), so the best one ends with
 * the subset of the greatest wear that fits M.
 */
import { sortedBy } from '../../../kernel/arrays.js';
import type { Search } from '../../../kernel/search.js';
import type { Progress } from '../../../kernel/subset-sum/fullest.js';
import { Items, type Subset } from '../../../kernel/subset-sum/items.js';
import type { WearInstance } from '../instance.js';
import { type Orders, planWithLast } from './batches.js';
import { makespanBound } from './bounds.js';

/** Passes subsets and ceilings on to the search as plans and bounds, starting with one of each. */
export class LastBatch implements Progress {
  readonly items: Items;
  /** The wear of the first subset offered. */
  readonly known: number;
  private readonly orders: Orders;

  constructor(
    private readonly instance: WearInstance,
    private readonly search: Search,
  ) {
    this.orders = { byWear: sortedBy(instance.wear), byTime: sortedBy(instance.time) };
    this.items = new Items(instance.wear, instance.maxLevel, this.orders.byWear);
    const [greedy, listed] = [this.items.greedy(), listedLast(instance)];
    const first = listed.sum > greedy.sum ? listed : greedy;
    this.known = first.sum;
    this.found(first);
    this.limited(this.items.ceiling);
  }

  found({ chosen }: Pick<Subset, 'chosen'>): void {
    this.search.offer(planWithLast(this.instance, this.orders, chosen));
  }

  limited(ceiling: number): void {
    this.search.raiseBound(makespanBound(this.instance, ceiling), 'the most wear that can follow the last maintenance');
  }
}

/** The best last batch for the jobs as listed. */
function listedLast({ wear, maxLevel, count }: WearInstance): Subset {
  const chosen = new Uint8Array(count);
  let room = maxLevel;
  for (let job = count - 1; job >= 0 && wear[job] <= room; job--) {
    chosen[job] = 1;
    room -= wear[job];
  }
  return { sum: maxLevel - room, chosen };
}
