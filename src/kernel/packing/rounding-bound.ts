/**
 * Bounds from counting items, by mixed-integer rounding. For a slot size θ and a remainder r < θ, a length x is worth
 *
 *     F(x) = ⌊x / θ⌋ (θ − r) + max(0, x mod θ − r).
 *
 * F never falls and F(x) + F(y) ≤ F(x + y), so the items of a bin are worth no more than its capacity is. In words:
 * a bin takes one item more than its whole slots only if the items fall short of θ by enough. θ = 1 compares the total
 * size with the total capacity, and r = θ − 1 only counts. It is at its best where sizes lie close together.
 *
 * Cost: O(kinds) for each θ tried. Source: Nemhauser and Wolsey, "Integer and Combinatorial Optimization", II.1.7.
 */
import { indices } from '../arrays.js';
import { isExact } from '../exact.js';
import type { BinType } from './bins.js';
import type { Progress } from './progress.js';

function worth(length: number, slot: number, remainder: number): number {
  const slots = Math.floor(length / slot);
  return slots * (slot - remainder) + Math.max(0, length - slots * slot - remainder);
}

/** Takes each size in turn for θ, with the remainder that it leaves in the bins of one type. */
export class RoundingBound {
  private readonly kinds: Int32Array;
  /** The bound that the latest kinds were tried against, and how many they were. */
  private tested = -1;
  private tried = 0;
  private next = 0;
  /** The highest share of the bins' worth that the items have reached at that bound. */
  private closest = 0;

  constructor(private readonly progress: Progress) {
    this.kinds = indices(progress.demand.size.length);
    progress.search.random.shuffle(this.kinds);
  }

  run(until: number): void {
    const { progress, kinds } = this;
    const { search, demand } = progress;
    let types: BinType[] | undefined;
    while (progress.open && search.work < until) {
      if (this.tested !== progress.lower) {
        [this.tested, this.tried, this.closest] = [progress.lower, 0, 0];
        types = undefined;
      }
      if (this.tried++ > kinds.length) return;
      types ??= progress.typesAt(progress.lower);
      const slot = this.next === 0 ? 1 : demand.size[kinds[this.next - 1]];
      this.next = (this.next + 1) % (kinds.length + 1);
      this.test(slot, (commonest(types)?.capacity ?? 0) % slot, types);
    }
  }

  private test(slot: number, remainder: number, atBound: BinType[]): void {
    const { progress } = this;
    const { demand, search } = progress;
    let total = 0;
    for (let kind = 0; kind < demand.size.length; kind++)
      total += demand.count[kind] * worth(demand.size[kind], slot, remainder);
    search.tick(8 * (demand.size.length + atBound.length) + 100);
    if (!isExact(total)) return;
    const held = (types: BinType[]): number =>
      types.reduce((most, { capacity, count }) => most + count * worth(capacity, slot, remainder), 0);
    const share = total / held(atBound);
    if (share > this.closest) {
      this.closest = share;
      progress.worthOf = (length: number): number => worth(length, slot, remainder);
    }
    if (total <= held(atBound)) return;
    progress.refuteWhile((types) => total > held(types), slot === 1 ? 'the total work' : 'how many jobs fit together');
  }
}

/** The type whose bins hold most in all. */
function commonest(types: BinType[]): BinType | undefined {
  return types.reduce(
    (best, type) => (type.capacity * type.count > best.capacity * best.count ? type : best),
    types[0],
  );
}
