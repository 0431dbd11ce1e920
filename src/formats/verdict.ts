// Words for a solution, shared by the chart and the page. The page loads this file, so it imports only types.
import type { Solution } from '../requests/solution-schema.js';

export const OBJECTIVE_NAMES = {
  makespan: 'Makespan',
  totalCompletionTime: 'Total completion time',
  totalTardiness: 'Total tardiness',
  lateJobs: 'Late jobs',
} as const;

const PLAIN = new Intl.NumberFormat('en-US', { maximumFractionDigits: 2 });
const SMALL = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

/** A number for reading, not for computing with. */
export function figure(value: number): string {
  if (value >= 1e15 || (value > 0 && value < 1e-6)) return value.toExponential(2);
  return (value < 1 ? SMALL : PLAIN).format(value);
}

/** Rounded up to two digits, so that "at most" stays true. */
export function gapInWords(ratio: number | null): string {
  if (ratio === null || ratio > 100) return 'possibly far above the best possible';
  const percent = Math.max((ratio - 1) * 100, 1e-4);
  const step = 10 ** (Math.floor(Math.log10(percent)) - 1);
  return `at most ${figure(Math.ceil(percent / step - 1e-9) * step)}% above the best possible`;
}

export function verdict({ status, guarantee }: Pick<Solution, 'status' | 'guarantee'>): string {
  return status === 'optimal' ? 'proven optimal' : gapInWords(guarantee.ratio);
}
