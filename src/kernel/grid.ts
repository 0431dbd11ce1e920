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

type Fit = (value: number, scale: number) => boolean;

const FINEST = 1_000_000;
const TOLERANCE = 1e-9;
/** Values that are all below this are counted in a smaller unit, which is at most a billion times smaller. */
const SMALL = 0.001;
const MOST_MAGNIFIED = 1e9;
/** Denominators that people use: any small one, and up to a second in hours those made of clock and decimal units. */
const PLAIN = { anyUpTo: 100, most: 3600, dividing: 2 ** 5 * 3 ** 2 * 5 ** 3 * 7 };
const PRINTED_SCALES = [1e9, 1e10, 1e11, 1e12];

/**
 * Tries powers of ten up to a million, then any common denominator up to a million, and otherwise rounds to six
 * decimals. A value within 1e-9 of a step takes that step, and counts as rounded unless the step holds it. No step count
 * passes 2^53, so beside a value above about 9·10^9 fewer decimals are kept. Values that are all small keep more.
 * Values must lie between 0 and `Number.MAX_SAFE_INTEGER`.
 */
export function toGrid(given: Float64Array): Grid {
  const magnified = magnificationFor(largest(given));
  const values = magnified === 1 ? given : given.map((value) => value * magnified);
  const finest = Math.min(FINEST, Math.floor(Number.MAX_SAFE_INTEGER / Math.max(1, largest(values))));
  const near = leastScale(values, finest, isNear);
  let scale = near ?? 10 ** (String(finest).length - 1);
  // The coarsest grid can be near a small value by chance, where a finer one holds it.
  const moved = near === undefined ? -1 : firstMiss(values, near, isHeld);
  if (moved >= 0 && values[moved] >= 1 / finest) scale = leastScale(values, finest, isHeld) ?? scale;

  const steps = zeros(Float64Array, values.length);
  for (let i = 0; i < values.length; i++) steps[i] = toSteps(values[i], scale);
  return { scale: scale * magnified, steps, firstRounded: firstMiss(values, scale, isHeld) };
}

function magnificationFor(most: number): number {
  let power = 1;
  if (most > 0 && most < SMALL) while (most * power < 1 && power < MOST_MAGNIFIED) power *= 10;
  return power;
}

function isNear(value: number, scale: number): boolean {
  return Math.abs(value - toSteps(value, scale) / scale) <= TOLERANCE;
}

/** The value agrees with its step to nine digits, or is how a spreadsheet prints it, as 0.016666667 is for 1/60. */
function isHeld(value: number, scale: number): boolean {
  const step = toSteps(value, scale) / scale;
  const moved = Math.abs(value - step);
  if (moved <= TOLERANCE * Math.min(1, value)) return true;
  if (moved > TOLERANCE || !isPlain(scale)) return false;
  return PRINTED_SCALES.some((printed) => Math.round(step * printed) / printed === value);
}

/** With other denominators, a decimal is too often the print of some fraction by chance, as 0.00036483 is of 1/2741. */
function isPlain(scale: number): boolean {
  return scale <= PLAIN.anyUpTo || (scale <= PLAIN.most && PLAIN.dividing % scale === 0);
}

function firstMiss(values: Float64Array, scale: number, fits: Fit): number {
  for (let i = 0; i < values.length; i++) if (!fits(values[i], scale)) return i;
  return -1;
}

/** The first power of ten up to `finest` that fits every value, or else the least denominator that does. */
function leastScale(values: Float64Array, finest: number, fits: Fit): number | undefined {
  for (let power = 1; power <= finest; power *= 10) if (firstMiss(values, power, fits) < 0) return power;
  const suspects = values.filter((value) => !Number.isInteger(value));
  for (let scale = 2; scale <= finest; scale++) {
    const miss = firstMiss(suspects, scale, fits);
    if (miss < 0) return scale;
    // A value that rules out one denominator rules out most, so it moves to the front.
    if (miss > 0) {
      const value = suspects[miss];
      suspects.copyWithin(1, 0, miss);
      suspects[0] = value;
    }
  }
  return undefined;
}

/** Scales the whole part and the fraction apart, as their joint product can be off by a step near 2^53. */
function toSteps(value: number, scale: number): number {
  const whole = Math.floor(value);
  return whole * scale + Math.round((value - whole) * scale);
}
