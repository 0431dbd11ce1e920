// When arithmetic on doubles is exact, and how far it can be off when it is not. Every rounding margin comes from here.
//
// Two figures describe a computation of sums and products:
//   - its `magnitude`: what it comes to with every term's sign dropped, so that nothing cancels;
//   - its `roundings`: the most operations that any one term passes through. A sum of n products has n.
// Each operation is off by a factor of at most 1 ± 2^−53, so the result is off by about roundings × magnitude × 2^−53
// (Higham, "Accuracy and Stability of Numerical Algorithms", chapter 3). The margins here are over twice that, which
// pays for the higher-order terms, for a magnitude that was itself rounded, and for applying the margin.
// Underflow is not covered: it moves a result by less than 10^−300.

/** Doubles hold every whole number up to this one. A computed 2^53 may stand for 2^53 + 1, so test with `isExact`. */
export const EXACT_LIMIT = 2 ** 53;

/**
 * Whether sums and products of this magnitude were free of rounding, given that all their operands were whole numbers
 * (`integral`). Pass the magnitude and not the result: a small difference of two large sums is not exact.
 */
export function isExact(magnitude: number, integral = true): boolean {
  return integral && magnitude < EXACT_LIMIT;
}

/** The most by which a computed result can differ from the true one. */
export function roundingError(magnitude: number, roundings: number): number {
  return magnitude * ((roundings + 1) * Number.EPSILON);
}

/** At most the true value of a result in which nothing was subtracted. Quotients count as products. */
export function roundedDown(value: number, roundings: number): number {
  return value * (1 - roundingError(1, roundings));
}

/** At least the true value of a result in which nothing was subtracted. Quotients count as products. */
export function roundedUp(value: number, roundings: number): number {
  return value * (1 + roundingError(1, roundings));
}

export interface Computation {
  readonly roundings: number;
  /** Needed where terms have both signs, as in a Lagrangian bound. Otherwise it is the result itself. */
  readonly magnitude?: number;
  /** Every operand, multipliers included, was a whole number, and nothing was divided. */
  readonly integral?: boolean;
}

/** A computed lower bound, less whatever rounding can have added. One that overflowed proves nothing, and gives −∞. */
export function safeLowerBound(value: number, { roundings, magnitude = value, integral = false }: Computation): number {
  if (isExact(magnitude, integral)) return value;
  const bound = value - roundingError(magnitude, roundings);
  return Number.isFinite(bound) ? bound : Number.NEGATIVE_INFINITY;
}
