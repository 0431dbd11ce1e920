import { zeros } from '../zeros.js';

/**
 * Bins that fill as time passes, such as a machine's working periods. Sizes and times are whole numbers, each in a
 * unit of its own. The bins must include all that a best packing uses, and are listed by the time at which they open.
 */
export interface Bins {
  readonly count: number;
  /**
   * When a bin can end a load above 0, or Infinity if that never fits. It does not fall as the load grows. Every
   * proof rests on this alone, so where it is not exact it must be too early.
   */
  endOf(bin: number, load: number): number;
  /** The greatest load that a bin can end by the deadline. */
  capacityAt(bin: number, deadline: number): number;
}

/** Bins of one capacity. */
export interface BinType {
  readonly capacity: number;
  readonly count: number;
}

export function capacitiesAt(bins: Bins, deadline: number): Float64Array {
  const capacities = zeros(Float64Array, bins.count);
  for (let bin = 0; bin < capacities.length; bin++) capacities[bin] = bins.capacityAt(bin, deadline);
  return capacities;
}

/** The bins that can hold the smallest item, by falling capacity. */
export function typesOf(capacities: Float64Array, smallest: number): BinType[] {
  const ofCapacity = new Map<number, { capacity: number; count: number }>();
  const types: BinType[] = [];
  for (let first = 0, end = 0; first < capacities.length; first = end) {
    const capacity = capacities[first];
    while (end < capacities.length && capacities[end] === capacity) end++;
    if (capacity < smallest) continue;
    const type = ofCapacity.get(capacity) ?? { capacity, count: 0 };
    if (type.count === 0) {
      ofCapacity.set(capacity, type);
      types.push(type);
    }
    type.count += end - first;
  }
  // Bins in a row are in order already, and a sort costs a small solve more than this test.
  const isSorted = types.every(({ capacity }, at) => at === 0 || capacity < types[at - 1].capacity);
  return isSorted ? types : types.sort((a, b) => b.capacity - a.capacity);
}

/** The first time at which any bin can end a load above its capacity. No packing that exceeds them ends sooner. */
export function endBeyond(bins: Bins, capacities: Float64Array, smallest: number): number {
  let end = Number.POSITIVE_INFINITY;
  for (let bin = 0; bin < capacities.length; bin++) {
    end = Math.min(end, bins.endOf(bin, Math.max(smallest, capacities[bin] + 1)));
  }
  return end;
}

/**
 * Has the bin that ends last exchange its contents for the lightest that it can, for as long as that ends sooner.
 * Returns that bin. `exchange` must swap the two loads as well.
 */
export function lightenLast(bins: Bins, load: Float64Array, exchange: (one: number, other: number) => void): number {
  for (;;) {
    let last = 0;
    let end = 0;
    for (let bin = bins.count - 1; bin >= 0; bin--) {
      const ending = load[bin] > 0 ? bins.endOf(bin, load[bin]) : 0;
      if (ending > end) [last, end] = [bin, ending];
    }
    let lightest = last;
    for (let bin = 0; bin < bins.count; bin++) {
      if (load[bin] < load[lightest] && bins.endOf(bin, load[last]) < end) lightest = bin;
    }
    if (lightest === last) return last;
    exchange(last, lightest);
  }
}
