/** The least makespan: by the closed form where there is one, and otherwise by an exact search for the last batch. */
import type { Search } from '../../../kernel/search.js';
import { fullest } from '../../../kernel/subset-sum/fullest.js';
import type { WearInstance } from '../instance.js';
import { solveByClosedForm } from './closed-form.js';
import { LastBatch } from './last-batch.js';

export function makespanAuto(instance: WearInstance, search: Search): void {
  if (solveByClosedForm(instance, search)) return;
  const last = new LastBatch(instance, search);
  if (search.closed) return;
  fullest(last.items, search, last.known, last);
  search.proveOptimal('an exact search for the last batch with the most wear');
}
