import { indices } from '../../../kernel/arrays.js';
import { safeLowerBound } from '../../../kernel/exact.js';
import type { Search } from '../../../kernel/search.js';
import { roundingsOf } from '../bounds.js';
import type { CumulativeInstance } from '../instance.js';

/** A computed figure, and the magnitude that its rounding error is measured by. */
export interface Rounded {
  readonly value: number;
  readonly magnitude: number;
}

/**
 * A lower bound for each number of maintenances from 1 up. The least of them bounds the optimum, as the search already
 * has the schedule with none, whose makespan no order changes.
 */
export class CountBounds {
  private readonly bounds: Float64Array;

  constructor(
    private readonly instance: CumulativeInstance,
    private readonly search: Search,
    readonly most: number,
  ) {
    this.bounds = new Float64Array(most + 1);
  }

  at(count: number): number {
    return this.bounds[count];
  }

  /** Records that a schedule takes at least `total`, plus β less `refund` for each of its maintenances. */
  raise(total: Rounded, refund: Rounded, basis: string): void {
    const { bounds, search, instance } = this;
    const roundings = roundingsOf(instance);
    let least = search.value;
    for (let count = 1; count <= this.most; count++) {
      const bound = total.value + count * (instance.maintenance - refund.value);
      const magnitude = total.magnitude + count * (instance.maintenance + refund.magnitude);
      bounds[count] = Math.max(bounds[count], safeLowerBound(bound, { roundings, magnitude }));
      least = Math.min(least, bounds[count]);
    }
    search.raiseBound(least, basis);
  }

  /** The counts whose bounds are in the lowest `share` of the way from the least of them to the best schedule. */
  lowest(share: number): Int32Array {
    const { bounds, search } = this;
    const least = bounds.subarray(1).reduce((a, b) => Math.min(a, b));
    const level = search.value - (1 - share) * (search.value - least);
    return indices(this.most + 1).filter((count) => count > 0 && (bounds[count] < level || bounds[count] === least));
  }
}
