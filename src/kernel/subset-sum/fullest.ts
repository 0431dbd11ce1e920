/**
 * The heaviest subset that fits, exactly, by meeting in the middle (after Horowitz and Sahni). The lightest items go
 * into a table of sums, and a depth-first search takes the others. Both sides get more work in each round, so easy
 * instances end at once and n hard items take about 2^(n/2) steps. Where memory stops the table from growing, the search
 * goes on with the table it has. With many items, a random probe tries to reach the ceiling, which also ends the search.
 */
import type { Effort } from '../search.js';
import { Descent } from './descent.js';
import type { Items, Subset } from './items.js';
import { Probe } from './probe.js';
import { ceilingModulo, usualDivisor } from './residues.js';
import { SumTable } from './sum-table.js';

/** Hears of each gain as the search goes on. */
export interface Progress {
  found(subset: Subset): void;
  /** No subset that fits is heavier than this. */
  limited(ceiling: number): void;
}

const FIRST_EFFORT = 64;
const GROWTH = 3;
/** Probing starts once a round pays for a pass over the items, and ends when the exact search is about to finish. */
const PROBE_FROM = 1000;
const PROBE_UNTIL_SHARE = 1 / 16;

/** Returns once nothing can beat the last subset found, or `known` if there was none. */
export function fullest(items: Items, search: Effort, known: number, progress: Progress): void {
  let { ceiling } = items;
  if (known >= ceiling) return;
  const table = new SumTable(items, search);
  const descent = new Descent(items, table, search, known);
  let probe: Probe | undefined;
  for (let effort = FIRST_EFFORT, tabled = 0; ; effort *= GROWTH) {
    const until = search.work + effort;
    while (tabled < table.bundles.count && search.work < until && table.canGrow) table.add(tabled++);
    const before = descent.best;
    try {
      if (descent.run(table.bundles.starts[tabled], ceiling, effort)) return;
    } finally {
      if (descent.best > before) progress.found(descent.subset());
    }

    if (effort < Math.max(PROBE_FROM, items.count / 4) || effort > PROBE_UNTIL_SHARE * 2 ** (items.count / 2)) continue;
    if (probe === undefined) {
      const divisor = usualDivisor(items, search);
      ceiling = Math.min(ceiling, ceilingModulo(items, divisor));
      progress.limited(ceiling);
      probe = new Probe(items, search, divisor);
    }
    probe.run(descent.best, ceiling, effort, (subset) => {
      descent.best = subset.sum;
      progress.found(subset);
    });
    if (descent.best >= ceiling) return;
  }
}
