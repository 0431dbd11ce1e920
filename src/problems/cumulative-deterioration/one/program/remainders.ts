/**
 * A bound that knows jobs come whole: Gomory's group relaxation. The fractional bound is weak where the jobs near the
 * break job are alike, as the work x of the first group then moves cheaply only in steps of about their length.
 *
 * Take the fractional optimum x* and its break-even price, and give each block its cheaper group at that price. Every
 * schedule then takes a constant, plus work × |price − break-even| for each block that moves, plus K·(x − x*)² with
 * K = B·(1 + α/2). Measuring x − x* modulo the length of the break job can only lower the last term, and lets a table
 * hold the least sum of the two terms for each remainder.
 */

import { isExact, roundedDown, roundedUp, roundingError } from '../../../../kernel/exact.js';
import type { Search } from '../../../../kernel/search.js';
import { safely } from '../../bounds.js';
import type { CumulativeInstance } from '../../instance.js';
import { type Blocks, Load } from './blocks.js';
import { RemainderTable } from './remainder-table.js';

/** The fractional optimum with no block decided. */
export interface Root {
  readonly firstWork: number;
  readonly breakEven: number;
  readonly breakBlock: number;
  readonly bound: number;
}

const MOST_ENTRIES = 2 ** 22;
const FEWEST_COPIES = 8;
const MOST_COPIES = 256;
/** An eighth of the memory that is left, at 8 bytes an entry. */
const BYTES_LEFT_PER_ENTRY = 64;

/** The bound needs exact remainders, and the makespan of every split to be finite. */
export function suitsRemainders({ rate, growth }: CumulativeInstance, blocks: Blocks, best: number): boolean {
  const { count, totalWork } = blocks;
  const extreme = best + (2 + growth) * rate * totalWork * totalWork;
  return count > 0 && isExact(totalWork) && Number.isFinite(16 * extreme);
}

export class Remainders {
  /** What it has charged to the memory budget. */
  readonly bytes: number;
  private readonly curvature: number;
  /** The most that rounding in the prices can have added. */
  private readonly error: number;
  private readonly table: RemainderTable;
  /** Copies of the table as it grows from the last block to the first. */
  private readonly copies: Float64Array;
  /** By the number of blocks decided: where a copy starts that allows at least the moves of the others. */
  private readonly copyStart: Int32Array;
  /** By the same number: the work and time of the others in the first group and in the second, if none moves. */
  private readonly unmoved: Float64Array;
  private readonly toFirst = new Load();
  private readonly toSecond = new Load();
  private start = 0;

  /** The table is as fine as about `effort` units of work allow. */
  constructor(
    private readonly instance: CumulativeInstance,
    blocks: Blocks,
    private readonly root: Root,
    search: Search,
    effort: number,
  ) {
    const { rate, growth } = instance;
    const { count, work, time, price, largestFirst, totalWork } = blocks;
    const { memory } = search;
    const steepest = rate * (2 * totalWork + growth * (root.firstWork + 2 * work[largestFirst[0]]));
    this.error = roundingError(totalWork * steepest, 7);
    this.curvature = rate * (1 + growth / 2);
    const gap = search.value - root.bound + 2 * this.error;
    const penalty = price.map((own, block) => work[block] * Math.abs(own - root.breakEven));
    const movable = penalty.reduce((total, cost) => total + (cost < gap ? 1 : 0), 0);

    const { available } = memory;
    const room = Math.min(MOST_ENTRIES, available / BYTES_LEFT_PER_ENTRY);
    const length = blocks.jobLength(root.breakBlock);
    const grain = Math.ceil(length / Math.ceil(Math.min(effort / (movable + 1), (room + 1) / FEWEST_COPIES)));
    const entries = Math.round(length / grain);
    const stride = Math.max(1, Math.ceil(movable / Math.min(MOST_COPIES, Math.ceil((room + 1) / entries))));
    this.table = new RemainderTable(memory, entries, grain);
    this.copies = memory.allocate(Float64Array, (Math.ceil(movable / stride) + 1) * entries);
    this.bytes = available - memory.available;
    this.copyStart = new Int32Array(count + 1);
    this.unmoved = new Float64Array(4 * (count + 1));

    const { table, toFirst, toSecond } = this;
    table.reset(root.firstWork, this.curvature, gap);
    this.copies.set(table.values);
    for (let decided = count - 1, added = 0; decided >= 0; decided--) {
      const block = largestFirst[decided];
      const first = price[block] < root.breakEven;
      (first ? toFirst : toSecond).add(work[block], time[block], rate);
      this.unmoved.set([toFirst.work, toFirst.time, toSecond.work, toSecond.time], 4 * decided);
      if (penalty[block] < gap) added++;
      this.copyStart[decided] = Math.ceil(added / stride) * entries;
      if (penalty[block] >= gap) continue;
      table.addMove(first ? -work[block] : work[block], penalty[block]);
      if (added % stride === 0 || added === movable) this.copies.set(table.values, this.copyStart[decided]);
      search.tick(entries);
    }
  }

  /** Prepares for states that have decided this many blocks. */
  moveTo(decided: number): void {
    const { unmoved, toFirst, toSecond } = this;
    toFirst.work = unmoved[4 * decided];
    toFirst.time = unmoved[4 * decided + 1];
    toSecond.work = unmoved[4 * decided + 2];
    toSecond.time = unmoved[4 * decided + 3];
    this.start = this.copyStart[decided];
  }

  /** Takes the real schedule in which no block moves, and swaps its K·(x − x*)² for the table's value. */
  bound(first: number, second: number, cost: number): number {
    const { instance, toFirst, toSecond } = this;
    const { rate, growth, count } = instance;
    const makespan = cost + (1 + growth) * toFirst.timeAfter(first, rate) + toSecond.timeAfter(second, rate);
    const x = first + toFirst.work;
    const offCentre = roundedUp(this.curvature * (x - this.root.firstWork) ** 2, 7);
    const least = roundedDown(this.copies[this.start + this.table.entryOf(x)], count + 7);
    return safely(instance, makespan) - (offCentre - least + this.error);
  }
}
