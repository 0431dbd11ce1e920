// The table of results, and how figures are written.
import { DEFAULT_FPTAS_EPSILON } from '../../../dist/requests/request-schema.js';
import { isMeasured, type Measured } from './checks.js';
import type { Comparison } from './measure.js';
import { CP_SAT_VERSION } from './peers/cp-sat.js';

const LABELS: Record<string, string> = { highs: 'HiGHS', 'cp-sat': 'CP-SAT (wasm, 1 thread)' };

export const labelOf = (solver: string): string => LABELS[solver] ?? `\`${solver}\``;
export const row = (cells: readonly (string | number)[]): string => `| ${cells.join(' | ')} |`;
export const header = (names: readonly string[]): string => `${row(names)}\n${row(names.map(() => '---'))}`;

export const figure = (value: number, digits: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: digits });

export function duration(ms: number): string {
  if (ms < 1) return `${figure(ms * 1000, 3)} µs`;
  return ms < 1000 ? `${figure(ms, 3)} ms` : `${figure(ms / 1000, 3)} s`;
}

export const RESULTS_HEADER = header(['Case', 'Jobs', 'Solver', 'Value', 'Proven ratio', 'Time', 'Peak MB', 'Note']);

export const LEGEND = `- Value: the solver's plan, timed by our timeline. Proven ratio: that value over the solver's own lower bound.
- Time: the solver alone, without loading, reading the request or building a model. A quick solve is the median of warm repeats (for CP-SAT, whose clock counts whole milliseconds, the mean).
- Peak MB: the resident memory of a process that runs only that solver, Node and its TypeScript loader included, up to the end of its first solve of the case. A single solver on public instances keeps one process, and has no figure.
- \`fptas\` has epsilon ${DEFAULT_FPTAS_EPSILON}. Where inputs have decimals, our "optimal" allows a relative 1e-9. The peers' gap tolerances are 0.
- HiGHS is the npm \`highs\` package, and CP-SAT is or-tools-wasm ${CP_SAT_VERSION}. Both are one-thread WebAssembly builds, and CP-SAT runs on V8's baseline compiler: native builds are faster, above all CP-SAT on many cores.
- CP-SAT needs whole numbers. "Rounding" is the most that scaling can move a value, relative to it. It is taken off CP-SAT's bound, and an optimum of the scaled model counts as a proof.`;

export function resultRows({ name, instance, results }: Comparison): string[] {
  return results.map((result) => {
    const cells = isMeasured(result) ? cellsOf(result) : ['', '', '', '', `skipped: ${result.skipped}`];
    return row([name, figure(instance.count, 9), labelOf(result.solver), ...cells]);
  });
}

function cellsOf(result: Measured): string[] {
  const { value, rounding, ms, peakBytes, note, fault } = result;
  const notes = [note, value && rounding && `rounding ${(rounding / value).toExponential(0)}`, fault && '**FAULT**'];
  return [
    value === undefined ? 'none' : figure(value, 11),
    ratioOf(result),
    duration(ms),
    peakBytes === undefined ? '' : (peakBytes / 2 ** 20).toFixed(0),
    notes.filter(Boolean).join('; '),
  ];
}

/** Rounded up, so that an open gap never reads as closed. */
export function ratioOf({ value, bound, optimal }: Measured): string {
  if (optimal) return 'optimal';
  if (value === undefined || bound <= 0) return 'none';
  return (Math.max(1_000_001, Math.ceil((value / bound) * 1e6)) / 1e6).toFixed(6);
}
