/**
 * A linear bound on a group's slowdown, which is B times its `pairs`: the sum of p·q over all pairs of its jobs.
 *
 * For work x, pairs = x²/2 − Σp²/2, and x²/2 lies above its tangent at any `level`. So pairs ≥ Σ charge(p) − refund,
 * with charge(p) = p·(level − p/2) and refund = charge(level). Two things tighten it. Shortening a job never adds to
 * pairs, so one longer than the level counts as that long. And work comes in multiples of the times' greatest common
 * divisor, so the multiple nearest the level, the `peak`, stands for the level in both places.
 */
export class Tangent {
  readonly peak: number;
  readonly refund: number;

  constructor(
    readonly level: number,
    divisor: number,
  ) {
    this.peak = divisor * Math.round(level / divisor);
    this.refund = this.charge(this.peak);
  }

  charge(time: number): number {
    const counted = Math.min(time, this.peak);
    return counted * (this.level - counted / 2);
  }
}

/** The level at which a job of this time, which must be positive, is charged `charge`. */
export function levelFor(charge: number, time: number, divisor: number): number {
  if (2 * charge >= time * time) return charge / time + time / 2;
  const below = Math.max(1, Math.floor(Math.sqrt(2 * Math.max(0, charge)) / divisor)) * divisor;
  const above = Math.min(time, below + divisor);
  return Math.min(charge / below + below / 2, charge / above + above / 2);
}
