/**
 * The least makespan, exactly: the least cost for each amount of work x in the first group, in O(n·P) states for a total
 * work of P steps. States that cannot beat a known schedule are dropped. Under constant maintenance the cost depends on x
 * alone, which is the subset-sum problem (6) of Kellerer, Rustogi and Strusevich.
 */
import type { Search } from '../../kernel/search.js';
import { tabulate } from '../../kernel/subset-sum/sum-table.js';
import { isExact } from './bounds.js';
import type { CumulativeInstance } from './instance.js';
import { start } from './start.js';
import { Sweep } from './sweep/sweep.js';

/** A narrow sweep goes first, to find a schedule worth pruning against. */
const SCOUT_WIDTH = 16;

export function dp(instance: CumulativeInstance, search: Search): void {
  const started = start(instance, search);
  if (started === undefined) return;
  if ('halves' in started) {
    const { halves } = started;
    tabulate(halves.items, search, halves.known, (subset) => halves.found(subset));
  } else {
    const cutoff = (best: number): number => (isExact(instance, best) ? best - 1 : best);
    const sweep = new Sweep(started.groups, started.blocks);
    if (!sweep.run({ cutoff, width: SCOUT_WIDTH })) sweep.run({ cutoff });
  }
  search.certify(1, 'the dynamic program over the work before the maintenance');
}
