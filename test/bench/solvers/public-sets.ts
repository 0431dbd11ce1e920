// How `auto` did on each public set, beside the reference values in the file.
import type { PublicInstance } from './cases.js';
import { isMeasured, type Measured } from './checks.js';
import type { Comparison } from './measure.js';
import { duration, header, row } from './table.js';

interface Attempt extends Measured {
  readonly published: PublicInstance;
}

function attemptsOf({ published, results }: Comparison): Attempt[] {
  const auto = results.filter(isMeasured).find(({ solver }) => solver === 'auto');
  return published && auto ? [{ ...auto, published }] : [];
}

/** The fewest periods that a schedule needs in order to end as late as this. */
const periodsIn = (makespan: number, { capacity, maintenanceDuration }: PublicInstance): number =>
  Math.ceil((makespan + maintenanceDuration) / (capacity + maintenanceDuration));

/** The latest end that is as good as the reference, if there is one. */
function referenceOf({ makespan, bins, capacity, maintenanceDuration }: PublicInstance): number | undefined {
  return makespan ?? (bins === undefined ? undefined : bins * (capacity + maintenanceDuration) - maintenanceDuration);
}

export function referenceDisagreements(comparison: Comparison): string[] {
  return attemptsOf(comparison).flatMap(({ value = Infinity, bound, published }) => {
    if (bound > (referenceOf(published) ?? Infinity)) return [`the bound ${bound} of auto rules out the reference`];
    return periodsIn(value, published) < (published.bins ?? 0) ? ['auto uses fewer periods than the proven least'] : [];
  });
}

/** Empty unless `auto` ran on public instances. */
export function setsTable(comparisons: readonly Comparison[]): string {
  const attempts = comparisons.flatMap(attemptsOf);
  if (attempts.length === 0) return '';
  const rows = [...new Set(attempts.map(({ published }) => published.set))].map((set) =>
    summary(
      set,
      attempts.filter(({ published }) => published.set === set),
    ),
  );
  const names = ['Set', 'Instances', 'Reference reached', 'Periods proven', 'Makespan proven', 'Median time'];
  return [header(names), ...rows, summary('All', attempts)].join('\n');
}

function summary(name: string, attempts: readonly Attempt[]): string {
  const referenced = attempts.filter(({ published }) => referenceOf(published) !== undefined);
  const reached = referenced.filter(({ value = Infinity, published }) => value <= (referenceOf(published) ?? 0));
  const fewest = attempts.filter(
    ({ value = Infinity, bound, published }) => periodsIn(bound, published) === periodsIn(value, published),
  );
  const times = attempts.map(({ ms }) => ms).sort((a, b) => a - b);
  return row([
    name,
    attempts.length,
    referenced.length === 0 ? 'no reference' : `${reached.length} of ${referenced.length}`,
    fewest.length,
    attempts.filter(({ optimal }) => optimal).length,
    duration(times[times.length >> 1]),
  ]);
}
