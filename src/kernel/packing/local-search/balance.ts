/**
 * Local search for bins that fill side by side, as on parallel machines. Two bins at a time share out their items
 * afresh, by subset-sum, so that the later of the two ends as soon as it can. Where bins hold many items this soon
 * brings them to within a unit of each other, which cutting a deadline step by step does not.
 *
 * Source: Haouari, Gharbi and Jemmali, "Tight bounds for the identical parallel machine scheduling problem".
 */
import { indices } from '../../arrays.js';
import type { Bins } from '../bins.js';
import { UNPLACED } from '../first-fit.js';
import { before, type Progress } from '../progress.js';
import type { SmallKnapsack } from './knapsack.js';
import { ItemLists } from './lists.js';

/** Starts from the best packing, and does nothing unless several bins are still filling when that ends. */
export function balance(progress: Progress, until: number, knapsack: SmallKnapsack): void {
  const { bins, best, size, search, upper } = progress;
  const filling = indices(bins.count).filter((bin) => {
    const capacity = bins.capacityAt(bin, before(upper));
    return capacity > 0 && Number.isFinite(bins.endOf(bin, capacity + 1));
  });
  if (filling.length < 2 || best.includes(UNPLACED)) return;
  const lists = new ItemLists(size, bins.count, search.random);
  for (const [item, bin] of best.entries()) lists.add(item, bin);
  const pair = new PairSplit(progress, lists, knapsack);
  const pick = (): number => filling[search.random.below(filling.length)];
  while (search.work < until) {
    const late = filling.filter((bin) => endOf(bins, bin, lists.load[bin]) > progress.lower);
    if (late.length === 0) break;
    for (const bin of late) {
      const other = search.random.next() < 0.5 ? pick() : search.random.below(bins.count);
      pair.share(bin, other);
      // A bin that is in time may hold the very items that a late one needs, and trade them for a third bin's.
      pair.share(other, pick());
    }
    search.tick(4 * filling.length);
  }
  progress.offer(lists.listOf);
}

function endOf(bins: Bins, bin: number, load: number): number {
  return load > 0 ? bins.endOf(bin, load) : 0;
}

class PairSplit {
  private readonly drawn = new Int32Array(32);

  constructor(
    private readonly progress: Progress,
    private readonly lists: ItemLists,
    private readonly knapsack: SmallKnapsack,
  ) {}

  /** Keeps the new split if it ends no later than the old. */
  share(first: number, second: number): void {
    if (first === second) return;
    const { lists, knapsack, drawn } = this;
    const { bins, size, search } = this.progress;
    const [one, other] = search.random.next() < 0.5 ? [first, second] : [second, first];
    const end = Math.max(endOf(bins, one, lists.load[one]), endOf(bins, other, lists.load[other]));
    const share = this.fairShare(one, other, end);
    const walked = lists.length[one] + lists.length[other];
    const own = lists.draw(one, Math.max(knapsack.most / 2, knapsack.most - lists.length[other]), drawn, 0);
    const items = lists.draw(other, knapsack.most - own, drawn, own);
    for (let i = 0; i < items; i++) knapsack.size[i] = knapsack.value[i] = size[drawn[i]];
    const split = knapsack.best(items, Math.max(0, share - lists.load[one]), -1) ?? 0;
    let [load, rest] = [lists.load[one], lists.load[other]];
    for (let i = 0; i < items; i++) {
      if ((split >> i) & 1) load += knapsack.size[i];
      else rest += knapsack.size[i];
    }
    const mask = Math.max(endOf(bins, one, load), endOf(bins, other, rest)) <= end ? split : ~(-1 << own);
    for (let i = 0; i < items; i++) lists.add(drawn[i], (mask >> i) & 1 ? one : other);
    search.tick(knapsack.work + 8 * walked + 200);
  }

  /** The capacity of the first bin at the earliest deadline by which the two could hold their joint load. */
  private fairShare(one: number, other: number, end: number): number {
    const { bins } = this.progress;
    const joint = this.lists.load[one] + this.lists.load[other];
    let [early, late] = [0, end];
    while (early < before(late)) {
      const middle = early + Math.floor((late - early) / 2);
      if (bins.capacityAt(one, middle) + bins.capacityAt(other, middle) >= joint) late = middle;
      else early = middle;
    }
    return bins.capacityAt(one, late);
  }
}
