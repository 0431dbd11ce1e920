import type { MemoryBudget } from '../../../../kernel/memory.js';
import type { Search } from '../../../../kernel/search.js';
import { EMPTY, Trail } from '../../../../kernel/subset-sum/trail.js';
import type { CumulativeInstance } from '../../instance.js';
import type { Load } from './blocks.js';

/**
 * Partial schedules of the same jobs, by rising work in the first group. A state's cost is the makespan that those jobs
 * would have by themselves: a sum of positive terms, and so exact for whole numbers below 2^53.
 */
export class States {
  size = 0;
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly cost: Float64Array;
  readonly bound: Float64Array;
  readonly node: Int32Array;

  constructor(
    memory: MemoryBudget,
    readonly capacity: number,
  ) {
    const numbers = memory.allocate(Float64Array, 4 * capacity);
    this.first = numbers.subarray(0, capacity);
    this.second = numbers.subarray(capacity, 2 * capacity);
    this.cost = numbers.subarray(2 * capacity, 3 * capacity);
    this.bound = numbers.subarray(3 * capacity);
    this.node = memory.allocate(Int32Array, capacity);
  }

  get bytes(): number {
    return 4 * this.first.byteLength + this.node.byteLength;
  }

  push(first: number, second: number, cost: number, node: number): void {
    this.first[this.size] = first;
    this.second[this.size] = second;
    this.cost[this.size] = cost;
    this.node[this.size++] = node;
  }

  move(from: number, to: number): void {
    this.first[to] = this.first[from];
    this.second[to] = this.second[from];
    this.cost[to] = this.cost[from];
    this.bound[to] = this.bound[from];
    this.node[to] = this.node[from];
  }
}

/** How much more work b has in the first group than a, read from the lighter group, which is exact for longer. */
export function lead(firstA: number, secondA: number, firstB: number, secondB: number): number {
  return firstA < secondA ? firstB - firstA : secondA - secondB;
}

/** The states of the dynamic program, and the step from one block to the next. */
export class Frontier {
  states: States;
  readonly trail: Trail;
  private spare: States;

  constructor(
    private readonly instance: CumulativeInstance,
    private readonly search: Search,
  ) {
    this.states = new States(search.memory, 8);
    this.spare = new States(search.memory, 8);
    this.trail = new Trail(search.memory);
  }

  /** Leaves one state: the maintenance, and these jobs after it. */
  reset(second: Load): void {
    this.states.size = 0;
    this.states.push(0, second.work, this.instance.maintenance + second.time, EMPTY);
  }

  /** Puts a block into either group of every state. Keeps the cheapest state for each x, if it costs below `limit`. */
  branch(block: number, work: number, time: number, limit: number): void {
    const { states, search, trail } = this;
    const { first, second, cost, node, size } = states;
    const { rate, growth } = this.instance;
    trail.reserve(size, node, size);
    if (this.spare.capacity < 2 * size) {
      search.memory.release(this.spare.bytes);
      this.spare = new States(search.memory, 4 * size);
    }
    const next = this.spare;
    next.size = 0;
    for (let late = 0, early = 0; late < size || early < size; ) {
      const ahead =
        late < size && early < size
          ? lead(first[late], second[late] + work, first[early] + work, second[early])
          : early - late;
      const lateCost = ahead >= 0 ? cost[late] + (time + rate * (second[late] * work)) : limit;
      const earlyCost = ahead <= 0 ? cost[early] + (1 + growth) * (time + rate * (first[early] * work)) : limit;
      if (earlyCost < lateCost && earlyCost < limit) {
        next.push(first[early] + work, second[early], earlyCost, trail.extend(node[early], block));
      } else if (lateCost < limit) {
        next.push(first[late], second[late] + work, lateCost, node[late]);
      }
      if (ahead >= 0) late++;
      if (ahead <= 0) early++;
      search.tick(2);
    }
    this.states = next;
    this.spare = states;
  }
}
