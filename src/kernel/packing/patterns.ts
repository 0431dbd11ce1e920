import { MemoryBudget } from '../memory.js';
import { zeros } from '../zeros.js';

const FIRST_LENGTH = 16;

/**
 * Ways to fill one bin. Pattern p holds `copies[e]` items of `kind[e]` for each e from `start[p]` up to
 * `start[p + 1]`, and fills `uses[p]` bins, which may be a fraction or none.
 */
export class Patterns {
  length = 0;
  start = zeros(Int32Array, FIRST_LENGTH + 1);
  uses = zeros(Float64Array, FIRST_LENGTH);
  kind = zeros(Int32Array, 2 * FIRST_LENGTH);
  copies = zeros(Int32Array, 2 * FIRST_LENGTH);
  private entries = 0;

  /** A list that can outgrow the number of items is given the search's budget. */
  constructor(private readonly memory = new MemoryBudget(Number.POSITIVE_INFINITY)) {
    memory.charge(this.bytes);
  }

  get bytes(): number {
    return this.start.byteLength + this.uses.byteLength + this.kind.byteLength + this.copies.byteLength;
  }

  /** Adds items to the pattern being written. Items of one kind must come one after another. */
  put(kind: number, copies: number): void {
    if (copies <= 0) return;
    if (this.entries > this.start[this.length] && this.kind[this.entries - 1] === kind) {
      this.copies[this.entries - 1] += copies;
      return;
    }
    if (this.entries === this.kind.length) {
      this.kind = this.memory.grow(this.kind, 2 * this.entries);
      this.copies = this.memory.grow(this.copies, 2 * this.entries);
    }
    this.kind[this.entries] = kind;
    this.copies[this.entries++] = copies;
  }

  /** Ends the pattern being written. An empty one is not kept. */
  end(uses: number): void {
    if (this.entries === this.start[this.length]) return;
    if (this.length === this.uses.length) {
      this.start = this.memory.grow(this.start, 2 * this.length + 1);
      this.uses = this.memory.grow(this.uses, 2 * this.length);
    }
    this.uses[this.length++] = uses;
    this.start[this.length] = this.entries;
  }

  /** Appends a pattern of another list, with no more of each kind than `most`. */
  copy(from: Patterns, pattern: number, uses: number, most?: Int32Array): void {
    for (let entry = from.start[pattern]; entry < from.start[pattern + 1]; entry++) {
      const kind = from.kind[entry];
      this.put(kind, most ? Math.min(from.copies[entry], most[kind]) : from.copies[entry]);
    }
    this.end(uses);
  }

  append(from: Patterns): void {
    for (let pattern = 0; pattern < from.length; pattern++) this.copy(from, pattern, from.uses[pattern]);
  }

  /** The total over a pattern's items of a figure given by kind. */
  total(pattern: number, figure: Float64Array): number {
    const { kind, copies, start } = this;
    let total = 0;
    for (let entry = start[pattern]; entry < start[pattern + 1]; entry++) total += copies[entry] * figure[kind[entry]];
    return total;
  }

  copiesOf(pattern: number, kind: number): number {
    for (let entry = this.start[pattern]; entry < this.start[pattern + 1]; entry++) {
      if (this.kind[entry] === kind) return this.copies[entry];
    }
    return 0;
  }
}
