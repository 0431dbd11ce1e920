/**
 * The tangents that a proximal bundle method has seen, and the mix of them that gives its next step: weights that add up
 * to 1 and minimise `reach`/2 · (the mixed slope's squared length) + (the mixed error).
 */
import type { MemoryBudget } from '../memory.js';

const MOST_TANGENTS = 40;
/** Shifts of weight in one mix, for each tangent. */
const SWEEPS = 3;

const capacityFor = (length: number): number => Math.min(MOST_TANGENTS, 2 * length);

export class Bundle {
  size = 0;
  private readonly weight: Float64Array;
  /** How far above the function each tangent lies at the centre. */
  private readonly error: Float64Array;
  private readonly capacity: number;
  private readonly slopes: Float64Array;
  /** The products of the slopes with each other, in the caller's metric. */
  private readonly gram: Float64Array;
  private readonly gradient: Float64Array;
  private readonly idle: Int32Array;

  constructor(
    private readonly length: number,
    memory: MemoryBudget,
  ) {
    const capacity = capacityFor(length);
    this.capacity = capacity;
    this.weight = new Float64Array(capacity);
    this.error = new Float64Array(capacity);
    this.slopes = memory.allocate(Float64Array, capacity * length);
    this.gram = new Float64Array(capacity * capacity);
    this.gradient = new Float64Array(capacity);
    this.idle = new Int32Array(capacity);
  }

  static bytes(length: number): number {
    return 8 * capacityFor(length) * length;
  }

  /** Adds a tangent, given with its slope's image under the metric. */
  add(slope: Float64Array, image: Float64Array, error: number): void {
    const { capacity, gram } = this;
    const slot = this.size < capacity ? this.size++ : this.vacate();
    this.slopes.set(slope, slot * this.length);
    this.error[slot] = error;
    this.weight[slot] = this.size === 1 ? 1 : 0;
    this.idle[slot] = 0;
    for (let other = 0; other < this.size; other++) {
      gram[slot * capacity + other] = this.along(other, image);
      gram[other * capacity + slot] = gram[slot * capacity + other];
    }
  }

  /** Moves the centre by `move`, which raised the function by `gain`. */
  recentre(move: Float64Array, gain: number): void {
    for (let slot = 0; slot < this.size; slot++) {
      this.error[slot] = Math.max(0, this.error[slot] + this.along(slot, move) - gain);
    }
  }

  /** Improves the weights a pair at a time, writes the mixed slope, and returns the mixed error. */
  mix(reach: number, slope: Float64Array): number {
    const { size, capacity, gram, weight, error, gradient, slopes, length } = this;
    for (let i = 0; i < size; i++) {
      let product = 0;
      for (let j = 0; j < size; j++) product += gram[i * capacity + j] * weight[j];
      gradient[i] = product + error[i] / reach;
    }
    for (let left = SWEEPS * size; left > 0 && this.shiftWeight(); left--);
    let mixed = 0;
    slope.fill(0);
    for (let slot = 0; slot < size; slot++) {
      const share = weight[slot];
      this.idle[slot] = share > 0 ? 0 : this.idle[slot] + 1;
      mixed += share * error[slot];
      for (let i = 0; share > 0 && i < length; i++) slope[i] += share * slopes[slot * length + i];
    }
    return mixed;
  }

  /** Shifts weight to the most promising tangent from the one that gains most by it. Returns whether any does. */
  private shiftWeight(): boolean {
    const { size, capacity, gram, weight, gradient } = this;
    let to = 0;
    for (let i = 1; i < size; i++) if (gradient[i] < gradient[to]) to = i;
    let from = -1;
    let amount = 0;
    for (let i = 0, best = 0; i < size; i++) {
      const lead = gradient[i] - gradient[to];
      if (weight[i] === 0 || !(lead > 1e-3 * Math.abs(gradient[to]))) continue;
      const curvature = Math.max(0, gram[i * capacity + i] + gram[to * capacity + to] - 2 * gram[to * capacity + i]);
      const shifted = Math.min(weight[i], lead / curvature);
      const gain = shifted * (lead - (shifted * curvature) / 2);
      if (gain <= best) continue;
      best = gain;
      from = i;
      amount = shifted;
    }
    if (from < 0) return false;
    weight[from] -= amount;
    weight[to] += amount;
    for (let i = 0; i < size; i++) gradient[i] += amount * (gram[to * capacity + i] - gram[from * capacity + i]);
    return true;
  }

  /** Frees the slot that has been idle longest, or else merges the two lightest tangents into their mix. */
  private vacate(): number {
    const { capacity, weight, idle, gram, slopes, length } = this;
    let free = 0;
    for (let i = 1; i < capacity; i++) {
      if (weight[i] < weight[free] || (weight[i] === weight[free] && idle[i] > idle[free])) free = i;
    }
    if (weight[free] === 0) return free;
    let kept = free === 0 ? 1 : 0;
    for (let i = 0; i < capacity; i++) if (i !== free && weight[i] < weight[kept]) kept = i;
    weight[kept] += weight[free];
    const share = weight[free] / weight[kept];
    const blend = (values: Float64Array, into: number, from: number): void => {
      values[into] += share * (values[from] - values[into]);
    };
    blend(this.error, kept, free);
    for (let i = 0; i < length; i++) blend(slopes, kept * length + i, free * length + i);
    for (let i = 0; i < capacity; i++) blend(gram, kept * capacity + i, free * capacity + i);
    for (let i = 0; i < capacity; i++) blend(gram, i * capacity + kept, i * capacity + free);
    return free;
  }

  private along(slot: number, vector: Float64Array): number {
    const { slopes, length } = this;
    let product = 0;
    for (let i = 0; i < length; i++) product += slopes[slot * length + i] * vector[i];
    return product;
  }
}
