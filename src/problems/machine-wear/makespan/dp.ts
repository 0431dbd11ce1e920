/**
 * The least makespan under full maintenance, exactly, from a table of every wear that a last batch can have.
 * O(n·M) time and O(M) memory, with M in grid steps. Luo, Xu, Tong and Lin note that the problem has such a program.
 */
import type { Search } from '../../../kernel/search.js';
import { tabulate } from '../../../kernel/subset-sum/sum-table.js';
import type { WearInstance } from '../instance.js';
import { solveByClosedForm } from './closed-form.js';
import { LastBatch } from './last-batch.js';

export function dp(instance: WearInstance, search: Search): void {
  if (solveByClosedForm(instance, search)) return;
  const last = new LastBatch(instance, search);
  tabulate(last.items, search, last.known, (subset) => last.found(subset));
  search.certify(1, 'the dynamic program over the wear of the last batch');
}
