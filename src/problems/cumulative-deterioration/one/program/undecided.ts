import type { CumulativeInstance } from '../../instance.js';
import { type Blocks, Load } from './blocks.js';

/** The blocks still to be decided, in order of price, and their division at one of them, the break block. */
export class Undecided {
  breakBlock = 0;
  readonly before = new Load();
  readonly at = new Load();
  readonly after = new Load();
  /** The prices of the break block and of the next block. They mark the states for which this is the right division. */
  private breakPrice = Number.NaN;
  private nextPrice = Number.NaN;
  /** A complete binary tree over the blocks. A node holds the load and the least price of the undecided ones below it. */
  private readonly leaves: number;
  private readonly work: Float64Array;
  private readonly time: Float64Array;
  private readonly price: Float64Array;

  constructor(
    private readonly instance: CumulativeInstance,
    private readonly blocks: Blocks,
  ) {
    this.leaves = 2 ** (32 - Math.clz32(Math.max(1, blocks.count) - 1));
    this.work = new Float64Array(2 * this.leaves);
    this.time = new Float64Array(2 * this.leaves);
    this.price = new Float64Array(2 * this.leaves).fill(Number.POSITIVE_INFINITY);
  }

  get totalWork(): number {
    return this.work[1];
  }

  /** Makes every block undecided. */
  reset(): void {
    this.work.set(this.blocks.work, this.leaves);
    this.time.set(this.blocks.time, this.leaves);
    this.price.set(this.blocks.price, this.leaves);
    for (let node = this.leaves - 1; node > 0; node--) this.join(node);
    this.breakPrice = Number.NaN;
  }

  remove(block: number): void {
    const leaf = this.leaves + block;
    this.work[leaf] = 0;
    this.time[leaf] = 0;
    this.price[leaf] = Number.POSITIVE_INFINITY;
    for (let node = leaf >> 1; node > 0; node >>= 1) this.join(node);
    this.breakPrice = Number.NaN;
  }

  /**
   * Breaks at the last block that it pays to begin moving to the first group, after all the cheaper ones, given the
   * work that the groups already have. O(log n), or O(1) where the last break block still stands.
   */
  divide(first: number, second: number): void {
    const { before, at, after, work, time, price } = this;
    if (
      this.pays(this.breakPrice, first + before.work, second + at.work + after.work) &&
      !this.pays(this.nextPrice, first + before.work + at.work, second + after.work)
    ) {
      return;
    }
    const { rate } = this.instance;
    before.clear();
    at.clear();
    after.clear();
    this.breakPrice = Number.NEGATIVE_INFINITY;
    this.nextPrice = Number.POSITIVE_INFINITY;
    let node = 1;
    while (node < this.leaves) {
      const left = 2 * node;
      const right = left + 1;
      if (this.pays(price[right], first + before.work + work[left], second + work[right] + after.work)) {
        before.add(work[left], time[left], rate);
        this.breakPrice = price[right];
        node = right;
      } else {
        after.add(work[right], time[right], rate);
        this.nextPrice = Math.min(this.nextPrice, price[right]);
        node = left;
      }
    }
    at.add(work[node], time[node], rate);
    this.breakBlock = node - this.leaves;
  }

  /** Whether the makespan falls as work of this price starts to move to the first group. */
  private pays(price: number, first: number, second: number): boolean {
    return price + this.instance.rate * ((1 + this.instance.growth) * first - second) < 0;
  }

  private join(node: number): void {
    const { work, time, price } = this;
    const left = 2 * node;
    work[node] = work[left] + work[left + 1];
    time[node] = time[left] + time[left + 1] + this.instance.rate * (work[left] * work[left + 1]);
    price[node] = Math.min(price[left], price[left + 1]);
  }
}
