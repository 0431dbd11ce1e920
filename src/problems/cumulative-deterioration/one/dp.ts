/**
 * The least makespan, exactly: the least cost for each amount of work x in the first group, in O(n·P) states for a
 * total work of P steps. States that cannot beat a known schedule are dropped. Under constant maintenance the cost
 * depends on x alone, which is the subset-sum problem (6) of Kellerer, Rustogi and Strusevich.
 */

import { isExact } from '../../../kernel/exact.js';
import type { Search } from '../../../kernel/search.js';
import { tabulate } from '../../../kernel/subset-sum/sum-table.js';
import type { CumulativeInstance } from '../instance.js';
import { DynamicProgram } from './program/program.js';
import { start } from './start.js';

/** A narrow beam goes first, to find a schedule worth pruning against. */
const SCOUT_WIDTH = 16;

export function dp(instance: CumulativeInstance, search: Search): void {
  const started = start(instance, search);
  if (started === undefined) return;
  if ('evenSplit' in started) {
    const { evenSplit } = started;
    tabulate(evenSplit.items, search, evenSplit.known, (subset) => evenSplit.found(subset));
  } else {
    const cutoff = (best: number): number => (isExact(best, instance.integral) ? best - 1 : best);
    const program = new DynamicProgram(started.groups, started.blocks);
    if (!program.run({ cutoff, width: SCOUT_WIDTH })) program.run({ cutoff });
  }
  search.certify(1, 'the dynamic program over the work before the maintenance');
}
