/**
 * The most valuable subset of a few items that fits a capacity, by meeting in the middle (Horowitz and Sahni). Each
 * half lists only the subsets that no smaller one matches in value. Cost: O(2^(n/2)), and O(n · capacity) at most.
 */

/** Subsets by rising size and rising value. Bit i of a mask stands for item i. */
class Frontier {
  length = 0;
  readonly size: Float64Array;
  readonly value: Float64Array;
  readonly mask: Int32Array;

  constructor(most: number) {
    this.size = new Float64Array(most);
    this.value = new Float64Array(most);
    this.mask = new Int32Array(most);
  }

  /** Becomes the subsets of `from`, with and without one more item. */
  extend(from: Frontier, itemSize: number, itemValue: number, bit: number, capacity: number): void {
    const { size, value, mask, length } = from;
    let kept = 0;
    let best = -1;
    for (let without = 0, grown = 0; ; ) {
      const grownSize = grown < length ? size[grown] + itemSize : Number.POSITIVE_INFINITY;
      if (without < length && size[without] <= grownSize) {
        if (value[without] > best) {
          this.size[kept] = size[without];
          this.value[kept] = best = value[without];
          this.mask[kept++] = mask[without];
        }
        without++;
      } else if (grownSize <= capacity) {
        if (value[grown] + itemValue > best) {
          if (this.size[kept - 1] === grownSize) kept--;
          this.size[kept] = grownSize;
          this.value[kept] = best = value[grown] + itemValue;
          this.mask[kept++] = mask[grown] | bit;
        }
        grown++;
      } else break;
    }
    this.length = kept;
  }
}

export class SmallKnapsack {
  /** For each of the 2^(most / 2) subsets of a half. */
  static readonly BYTES_PER_SUBSET = 80;
  readonly size: Float64Array;
  readonly value: Float64Array;
  /** The work of the last call to `best`. */
  work = 0;
  private readonly frontiers: Frontier[];

  /** `most` items, up to 30, may be written to `size` and `value`. */
  constructor(readonly most: number) {
    this.size = new Float64Array(most);
    this.value = new Float64Array(most);
    this.frontiers = [0, 1, 2, 3].map(() => new Frontier(2 ** Math.ceil(most / 2)));
  }

  /** The mask of the best subset of the first `items`, or undefined if none is worth more than `toBeat`. */
  best(items: number, capacity: number, toBeat: number): number | undefined {
    this.work = 0;
    const even = this.half(0, items, capacity);
    const odd = this.half(1, items, capacity);
    let best = toBeat;
    let mask: number | undefined;
    for (let one = 0, other = odd.length - 1; one < even.length; one++) {
      while (odd.size[other] > capacity - even.size[one]) other--;
      if (even.value[one] + odd.value[other] > best) {
        best = even.value[one] + odd.value[other];
        mask = even.mask[one] | odd.mask[other];
      }
    }
    return mask;
  }

  private half(parity: number, items: number, capacity: number): Frontier {
    let from = this.frontiers[parity];
    let to = this.frontiers[parity + 2];
    from.length = 1;
    for (let item = parity; item < items; item += 2) {
      to.extend(from, this.size[item], this.value[item], 1 << item, capacity);
      this.work += 8 + 4 * to.length;
      const extended = to;
      to = from;
      from = extended;
    }
    return from;
  }
}
