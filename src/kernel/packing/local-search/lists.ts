import type { Random } from '../../random.js';

const NONE = -1;

/** Items in numbered lists that change often, with each list's length and load. */
export class ItemLists {
  /** The list that each item was last added to. */
  readonly listOf: Int32Array;
  readonly length: Int32Array;
  readonly load: Float64Array;
  private readonly head: Int32Array;
  private readonly next: Int32Array;

  constructor(
    private readonly size: Float64Array,
    lists: number,
    private readonly random: Random,
  ) {
    this.listOf = new Int32Array(size.length);
    this.next = new Int32Array(size.length);
    this.head = new Int32Array(lists).fill(NONE);
    this.length = new Int32Array(lists);
    this.load = new Float64Array(lists);
  }

  add(item: number, list: number): void {
    this.next[item] = this.head[list];
    this.head[list] = item;
    this.listOf[item] = list;
    this.length[list]++;
    this.load[list] += this.size[item];
  }

  /** Takes up to `wanted` items out of a list, at random, and writes them to `into` from `at`. Returns their end. */
  draw(list: number, wanted: number, into: Int32Array, at: number): number {
    const { next, head } = this;
    let end = at;
    let previous = NONE;
    for (let item = head[list], unseen = this.length[list]; item !== NONE && end - at < wanted; item = next[item]) {
      const missing = wanted - (end - at);
      if (missing >= unseen || this.random.below(unseen) < missing) {
        if (previous === NONE) head[list] = next[item];
        else next[previous] = next[item];
        into[end++] = item;
        this.length[list]--;
        this.load[list] -= this.size[item];
      } else previous = item;
      unseen--;
    }
    return end;
  }

  exchange(one: number, other: number): void {
    for (const figure of [this.head, this.length, this.load])
      [figure[one], figure[other]] = [figure[other], figure[one]];
    for (const list of [one, other]) {
      for (let item = this.head[list]; item !== NONE; item = this.next[item]) this.listOf[item] = list;
    }
  }

  forEach(list: number, visit: (item: number) => void): void {
    for (let item = this.head[list]; item !== NONE; item = this.next[item]) visit(item);
  }
}
