/** What is known about sets of jobs: for each, a cost that running them cannot reach. It forgets when memory is short. */
import type { Search } from '../../../kernel/search.js';

const PROBES = 8;
const FIRST_SLOTS = 64;

export class Memo {
  private sets: Int32Array;
  /** 0 marks a free slot. */
  private costs: Float64Array;
  private written = 0;

  /** A set is `words` 32-bit words. */
  constructor(
    private readonly search: Search,
    private readonly words: number,
  ) {
    this.sets = search.memory.allocate(Int32Array, FIRST_SLOTS * words);
    this.costs = search.memory.allocate(Float64Array, FIRST_SLOTS);
  }

  /** A cost that the set is known to exceed, or −1. */
  above(set: Int32Array): number {
    const slot = this.slotOf(set, 0);
    return this.costs[slot] > 0 && this.holds(slot, set, 0) ? this.costs[slot] : -1;
  }

  record(set: Int32Array, cost: number): void {
    if (++this.written > this.costs.length / 2) this.grow();
    this.write(set, 0, cost);
  }

  private write(sets: Int32Array, at: number, cost: number): void {
    const slot = this.slotOf(sets, at);
    this.costs[slot] = cost;
    for (let word = 0; word < this.words; word++) this.sets[slot * this.words + word] = sets[at + word];
  }

  /** The slot that holds the set, else a free one near its home, else its home. */
  private slotOf(sets: Int32Array, at: number): number {
    const mask = this.costs.length - 1;
    let hash = 0;
    for (let word = 0; word < this.words; word++) hash = Math.imul(hash ^ (hash >>> 15) ^ sets[at + word], 0x9e3779b1);
    const home = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> Math.clz32(mask);
    for (let probe = 0; probe < PROBES; probe++) {
      const slot = (home + probe) & mask;
      if (this.costs[slot] === 0 || this.holds(slot, sets, at)) return slot;
    }
    return home;
  }

  private holds(slot: number, sets: Int32Array, at: number): boolean {
    for (let word = 0; word < this.words; word++)
      if (this.sets[slot * this.words + word] !== sets[at + word]) return false;
    return true;
  }

  private grow(): void {
    const { sets, costs, words, search } = this;
    const bytes = sets.byteLength + costs.byteLength;
    if (8 * bytes > search.memory.available) return;
    this.sets = search.memory.allocate(Int32Array, 4 * sets.length);
    this.costs = search.memory.allocate(Float64Array, 4 * costs.length);
    for (let slot = 0; slot < costs.length; slot++) {
      search.tick(4 * words);
      if (costs[slot] > 0) this.write(sets, slot * words, costs[slot]);
    }
    search.memory.release(bytes);
  }
}
