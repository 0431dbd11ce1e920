/** One layer of a beam search: entries that are told apart by a pair of whole numbers, each with a few values. */
import type { MemoryBudget } from '../../../kernel/memory.js';
import { markSmallest } from './select.js';

const mix = (key: number): number => Math.imul((key | 0) ^ (key / 2 ** 32), 0x9e3779b1);

export class Layer {
  /** For each entry its two keys and then its values, of which the first is what `narrow` goes by. */
  rows: Float64Array = new Float64Array(0);
  /** By entry: 1 if the last `narrow` kept it. */
  kept: Uint8Array = new Uint8Array(0);
  size = 0;
  /** An open-addressed table of entry numbers plus 1. Only `mask` + 1 slots are in use. */
  private slots: Int32Array = new Int32Array(0);
  private ranks: Float64Array = new Float64Array(0);
  private mask = 0;

  /** `stride` is the length of a row. */
  constructor(
    private readonly memory: MemoryBudget,
    private readonly stride: number,
  ) {}

  /** Empties the layer and makes room for this many entries. */
  reset(most: number): void {
    const { memory } = this;
    const room = 1 << (32 - Math.clz32(most | 31));
    if (this.kept.length < room) {
      memory.release(this.rows.byteLength + this.kept.byteLength + this.slots.byteLength + this.ranks.byteLength);
      this.rows = memory.allocate(Float64Array, room * this.stride);
      this.kept = memory.allocate(Uint8Array, room);
      this.slots = memory.allocate(Int32Array, 2 * room);
      this.ranks = memory.allocate(Float64Array, 2 * room);
    }
    this.mask = 2 * room - 1;
    this.slots.fill(0, 0, 2 * room);
    this.size = 0;
  }

  /** The entry with these keys. A new one has a first value of infinity. */
  entry(first: number, second: number): number {
    const { rows, slots, mask, stride } = this;
    const hash = mix(first) + (mix(second) >>> 15) + mix(second);
    let slot = Math.imul(hash ^ (hash >>> 15), 0x297a2d39) >>> Math.clz32(mask);
    for (; slots[slot] > 0; slot = (slot + 1) & mask) {
      const entry = slots[slot] - 1;
      if (rows[entry * stride] === first && rows[entry * stride + 1] === second) return entry;
    }
    const at = this.size * stride;
    rows[at] = first;
    rows[at + 1] = second;
    rows[at + 2] = Number.POSITIVE_INFINITY;
    slots[slot] = ++this.size;
    return this.size - 1;
  }

  /** Marks the `width` entries with the lowest first value as kept. */
  narrow(width: number): void {
    const { rows, ranks, size, stride } = this;
    if (size <= width) {
      this.kept.fill(1, 0, size);
      return;
    }
    for (let entry = 0; entry < size; entry++) ranks[entry] = rows[entry * stride + 2];
    markSmallest(ranks.subarray(0, size), width, this.kept, ranks.subarray(size, 2 * size));
  }
}
