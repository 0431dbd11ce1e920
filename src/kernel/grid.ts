import { largest } from './arrays.js';
import { zeros } from './zeros.js';

/** Numbers as whole steps, so that "does it fit" is decided exactly. */
export interface Grid {
  /** Steps in one of the caller's units. */
  readonly scale: number;
  readonly steps: Float64Array;
  /** The index of the first value that had to be rounded, or −1 if the grid holds them all. */
  readonly firstRounded: number;
}

const FINEST = 1_000_000;
const TOLERANCE = 1e-9;

function isOnGrid(value: number, scale: number): boolean {
  return Math.abs(value - toSteps(value, scale) / scale) <= TOLERANCE;
}

/** The least denominator up to `finest` that holds every value, or undefined. */
function commonDenominator(values: Float64Array, finest: number): number | undefined {
  const suspects = values.filter((value) => !Number.isInteger(value));
  for (let scale = 2; scale <= finest; scale++) {
    let miss = 0;
    while (miss < suspects.length && isOnGrid(suspects[miss], scale)) miss++;
    if (miss === suspects.length) return scale;
    // A value that rules out one denominator rules out most, so it moves to the front.
    if (miss > 0) {
      const value = suspects[miss];
      suspects.copyWithin(1, 0, miss);
      suspects[0] = value;
    }
  }
  return undefined;
}

/**
 * Tries powers of ten up to a million, then any common denominator up to a million, and otherwise rounds to six
 * decimals. No step count passes 2^53, so beside a value above about 9·10^9 fewer decimals are kept.
 * Values must lie between 0 and `Number.MAX_SAFE_INTEGER`.
 */
export function toGrid(values: Float64Array): Grid {
  const finest = Math.min(FINEST, Math.floor(Number.MAX_SAFE_INTEGER / Math.max(1, largest(values))));
  for (let power = 1; ; power *= 10) {
    let miss = 0;
    while (miss < values.length && isOnGrid(values[miss], power)) miss++;
    if (miss === values.length) return gridAt(values, power, -1);
    if (power * 10 > finest) {
      const denominator = commonDenominator(values, finest);
      return denominator === undefined ? gridAt(values, power, miss) : gridAt(values, denominator, -1);
    }
  }
}

function gridAt(values: Float64Array, scale: number, firstRounded: number): Grid {
  const steps = zeros(Float64Array, values.length);
  for (let i = 0; i < values.length; i++) steps[i] = toSteps(values[i], scale);
  return { scale, steps, firstRounded };
}

/** Scales the whole part and the fraction apart, as their joint product can be off by a step near 2^53. */
function toSteps(value: number, scale: number): number {
  const whole = Math.floor(value);
  return whole * scale + Math.round((value - whole) * scale);
}
