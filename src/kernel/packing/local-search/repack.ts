/**
 * Local search by subset-sum. The bins are cut to a deadline before the best packing's end. A pool takes what they
 * cannot keep, and the items of the bin that ended last and of a few roomy ones. Each remaining bin in turn refills
 * itself from its own items and the pool's, which gathers its unused room into the pool; the emptied ones refill last.
 * An empty pool is a better packing.
 *
 * An item is worth what the closest rounding bound says, which is often just its size, and a little more for each
 * sweep that it has lately waited in the pool. That settles ties in favour of awkward items, and keeps the search from
 * going round in circles.
 */
import { sum } from '../../arrays.js';
import type { Search } from '../../search.js';
import { capacitiesAt, lightenLast } from '../bins.js';
import { fillUp } from '../convert.js';
import { UNPLACED } from '../first-fit.js';
import { before, type Progress } from '../progress.js';
import type { SmallKnapsack } from './knapsack.js';
import { ItemLists } from './lists.js';
import { Stride } from './stride.js';

const SWEEPS_TO_HALVE_REWARDS = 128;
/** A sweep empties up to three bins, and one more for every 256, to this limit. */
const MOST_EMPTIED = 10;
/** A bin to empty is the roomiest of this many, or by this chance any bin, as a full one may hoard useful items. */
const TOURNAMENT = 30;
const ANY_BIN = 0.3;
const MOST_VISITS = 500;
/** Work between two offers, for each item. */
const OFFER_EVERY = 100;
/** How much of an item's worth follows the bound. The rest follows its size, which settles ties. */
const BOUND_SHARE = 0.99;

export class Repacker {
  /** The best packing when this search last offered or began. Once another is best, this search is out of date. */
  origin: Int32Array;
  private readonly search: Search<unknown>;
  private readonly lists: ItemLists;
  private readonly pool: number;
  /** The time to beat, and by how much the deadline does. */
  private end: number;
  private readonly stride = new Stride();
  private capacity: Float64Array;
  /** The bins that can hold an item. The last of them is the one that ended last. */
  private readonly usable: Int32Array;
  private usableCount = 0;
  private last = 0;
  /** What a sweep in the pool can add to an item's worth, for each unit of size. */
  private rewardRate = 0;
  private readonly baseWorth: Float64Array;
  private readonly worth: Float64Array;
  private readonly total: number;
  private worthOf = (length: number): number => length;
  private readonly drawn = new Int32Array(32);
  /** The latest packing, kept until offering it is a small part of the work. */
  private readonly found: Int32Array;
  private offerAt = Number.POSITIVE_INFINITY;
  private offeredAt = Number.NEGATIVE_INFINITY;
  private sweeps = 0;

  constructor(private readonly progress: Progress) {
    const { best, size, bins, search, upper } = progress;
    this.origin = best;
    this.search = search;
    this.pool = bins.count;
    this.end = upper;
    this.capacity = capacitiesAt(bins, upper);
    this.found = fillUp(size, best.slice(), this.capacity);
    this.lists = new ItemLists(size, bins.count + 1, search.random);
    for (const [item, bin] of this.found.entries()) this.lists.add(item, bin === UNPLACED ? this.pool : bin);
    this.usable = new Int32Array(bins.count);
    this.baseWorth = size.slice();
    this.worth = size.slice();
    this.total = sum(size);
    this.findLast();
  }

  run(until: number, knapsack: SmallKnapsack): void {
    const { progress, search, lists } = this;
    this.end = Math.min(this.end, progress.upper);
    this.weigh();
    this.cut();
    while (progress.open && search.work < until) {
      this.sweep(knapsack);
      if (lists.length[this.pool] === 0) this.record();
      else this.reward();
      if (search.work >= this.offerAt) this.offer();
    }
    if (this.offerAt < Number.POSITIVE_INFINITY) this.offer();
  }

  private weigh(): void {
    const { baseWorth, worth } = this;
    const { size, worthOf } = this.progress;
    // Scaled so that all items are worth their total size.
    const scale = this.total / sum(size.map(worthOf));
    this.worthOf = (length: number): number => length + BOUND_SHARE * (scale * worthOf(length) - length);
    for (let item = 0; item < size.length; item++) {
      const base = this.worthOf(size[item]);
      worth[item] += base - baseWorth[item];
      baseWorth[item] = base;
    }
  }

  private record(): void {
    const { progress, lists } = this;
    this.found.set(lists.listOf);
    this.findLast();
    const end = progress.bins.endOf(this.last, lists.load[this.last]);
    const meetsBound = before(end) < progress.lower;
    this.offerAt = meetsBound ? 0 : this.offeredAt + OFFER_EVERY * this.worth.length;
    if (meetsBound) return;
    this.stride.succeed(end - progress.lower);
    this.end = end;
    this.cut();
  }

  private offer(): void {
    this.progress.offer(this.found);
    this.origin = this.progress.best;
    this.offeredAt = this.search.work;
    this.offerAt = Number.POSITIVE_INFINITY;
  }

  private findLast(): void {
    const { lists, search, pool } = this;
    this.last = lightenLast(this.progress.bins, lists.load, (one, other) => {
      lists.exchange(one, other);
      search.tick(2 * pool);
    });
    search.tick(2 * pool + this.worth.length / 8);
  }

  /** Sets the deadline, and moves what the bins cannot end by then to the pool. */
  private cut(): void {
    const { lists, drawn, usable, pool } = this;
    const { bins, smallest, lower } = this.progress;
    this.capacity = capacitiesAt(bins, Math.max(lower, before(this.end, this.stride.length)));
    this.usableCount = 0;
    let [room, worthOfBin] = [0, 0];
    for (let bin = 0; bin < pool; bin++) {
      while (lists.load[bin] > this.capacity[bin]) {
        lists.draw(bin, 1, drawn, 0);
        lists.add(drawn[0], pool);
      }
      if (this.capacity[bin] < smallest) continue;
      if (this.capacity[bin] !== this.capacity[bin - 1]) worthOfBin = this.worthOf(this.capacity[bin]);
      room += worthOfBin;
      if (bin !== this.last) usable[this.usableCount++] = bin;
    }
    usable[this.usableCount++] = this.last;
    // Rewards keep to the scale of a bin's mean unused worth, so that they do not drown a tight fit.
    this.rewardRate = (Math.max(0, room - this.total) + 0.1 * this.usableCount) / Math.max(1, room);
    this.search.tick(2 * pool);
  }

  private sweep(knapsack: SmallKnapsack): void {
    const { usable, lists, drawn, pool } = this;
    const { random } = this.search;
    const half = knapsack.most / 2;
    const last = this.usableCount - 1;
    const kept = last - Math.min(random.between(0, Math.min(MOST_EMPTIED, 3 + (last >> 8))), last >> 1);
    for (let at = last - 1; at >= kept; at--)
      this.swap(at, random.next() < ANY_BIN ? random.below(at + 1) : this.roomyAmong(at + 1));
    for (let at = kept; at <= last; at++) {
      const items = lists.draw(usable[at], half, drawn, 0);
      for (let i = 0; i < items; i++) lists.add(drawn[i], pool);
    }
    for (let at = 0; at < Math.min(kept, MOST_VISITS) && lists.length[pool] > 0; at++) {
      this.swap(at, random.between(at, kept - 1));
      this.refill(usable[at], half, knapsack);
    }
    for (let at = kept; at <= last; at++) this.refill(usable[at], 2 * half, knapsack);
  }

  private roomyAmong(first: number): number {
    const { usable, capacity } = this;
    const { load } = this.lists;
    let [roomiest, most] = [0, -1];
    for (let round = 0; round < TOURNAMENT; round++) {
      const at = this.search.random.below(first);
      const room = capacity[usable[at]] - load[usable[at]];
      if (room > most) [roomiest, most] = [at, room];
    }
    return roomiest;
  }

  /** Chooses afresh among some of the pool's items, at most `fromPool`, and some of the bin's. */
  private refill(bin: number, fromPool: number, knapsack: SmallKnapsack): void {
    const { lists, drawn, worth, pool } = this;
    const { size } = this.progress;
    const walked = lists.length[pool] + lists.length[bin];
    const waiting = lists.draw(pool, fromPool, drawn, 0);
    const items = lists.draw(bin, knapsack.most - waiting, drawn, waiting);
    let held = 0;
    for (let i = 0; i < items; i++) {
      knapsack.size[i] = size[drawn[i]];
      knapsack.value[i] = worth[drawn[i]];
      if (i >= waiting) held += worth[drawn[i]];
    }
    const mask = knapsack.best(items, this.capacity[bin] - lists.load[bin], held) ?? -1 << waiting;
    for (let i = 0; i < items; i++) lists.add(drawn[i], (mask >> i) & 1 ? bin : pool);
    this.search.tick(knapsack.work + 8 * walked + 20);
  }

  private reward(): void {
    const { worth, baseWorth } = this;
    const { size } = this.progress;
    this.lists.forEach(this.pool, (item) => {
      worth[item] += this.rewardRate * size[item] * this.search.random.next();
    });
    if (this.stride.fail()) this.cut();
    if (++this.sweeps % SWEEPS_TO_HALVE_REWARDS !== 0) return;
    for (let item = 0; item < worth.length; item++) worth[item] -= (worth[item] - baseWorth[item]) / 2;
  }

  private swap(one: number, other: number): void {
    const bin = this.usable[one];
    this.usable[one] = this.usable[other];
    this.usable[other] = bin;
  }
}
