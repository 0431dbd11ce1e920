const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** A number without binary noise: whole numbers exactly, others to 15 significant digits. */
export function tidy(value: number): number {
  // Rounding a large fraction to tens could carry a bound past a whole value.
  if (Number.isInteger(value) || value >= 1e14) return Math.round(value) + 0;
  const decimals = 14 - Math.floor(Math.log10(value));
  // Both operands of this division are exact, so it gives the double nearest the decimal, far sooner than a string.
  if (decimals >= 0 && decimals < POWERS.length) return Math.round(value * POWERS[decimals]) / POWERS[decimals];
  return Number(value.toPrecision(15));
}
