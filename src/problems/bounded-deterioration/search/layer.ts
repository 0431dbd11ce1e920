import type { MemoryBudget } from '../../../kernel/memory.js';
import { valueAtRank } from '../../../kernel/select.js';

const COLUMNS = 8;

/** The states after one step of the dynamic program, by rising load. */
export class Layer {
  size = 0;
  capacity = 0;
  load!: Float64Array;
  delay!: Float64Array;
  cost!: Float64Array;
  /** Infinite once the state is marked for removal. */
  bound!: Float64Array;
  /** 4 × the parent's index in the layer before, plus the label. */
  link!: Float64Array;
  /** The two measures by which states are compared, and a spare column. */
  first!: Float64Array;
  second!: Float64Array;
  spare!: Float64Array;

  static bytesFor(capacity: number): number {
    return 8 * COLUMNS * capacity;
  }

  constructor(private readonly memory: MemoryBudget) {}

  /** Empties the layer, and makes sure that it can hold `capacity` states. */
  reset(capacity: number): void {
    this.size = 0;
    if (capacity <= this.capacity) return;
    this.memory.release(Layer.bytesFor(this.capacity));
    const length = Math.max(24, Math.ceil(1.5 * capacity));
    const store = this.memory.allocate(Float64Array, COLUMNS * length);
    const column = (index: number): Float64Array => store.subarray(index * length, (index + 1) * length);
    this.capacity = length;
    this.load = column(0);
    this.delay = column(1);
    this.cost = column(2);
    this.bound = column(3);
    this.link = column(4);
    this.first = column(5);
    this.second = column(6);
    this.spare = column(7);
  }

  push(load: number, delay: number, cost: number, bound: number, link: number): void {
    const state = this.size++;
    this.load[state] = load;
    this.delay[state] = delay;
    this.cost[state] = cost;
    this.bound[state] = bound;
    this.link[state] = link;
  }

  /** Removes the marked states. */
  compact(): void {
    const { size, load, delay, cost, bound, link } = this;
    this.size = 0;
    for (let state = 0; state < size; state++) {
      if (bound[state] < Infinity) this.push(load[state], delay[state], cost[state], bound[state], link[state]);
    }
  }

  /** Keeps the `width` states with the least bounds, and returns the least bound of the others. */
  narrow(width: number): number {
    const { size, bound, spare } = this;
    if (size <= width) return Infinity;
    for (let state = 0; state < size; state++) spare[state] = bound[state];
    const threshold = valueAtRank(spare.subarray(0, size), width);
    let ties = width;
    for (let state = 0; state < size; state++) if (bound[state] < threshold) ties--;
    for (let state = 0; state < size; state++) {
      if (bound[state] > threshold || (bound[state] === threshold && ties-- <= 0)) bound[state] = Infinity;
    }
    this.compact();
    return threshold;
  }
}
