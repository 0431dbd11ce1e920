/**
 * A makespan within 1 + ε of the least under full maintenance, in O(n log n + n/ε).
 *
 * The jobs before the last maintenance must have a wear of at least Σδ − M (`excess`), and the makespan rises with
 * that wear. It is this subset that is approximated: a last batch within 1 − ε of the best would give no ratio, as the
 * makespan can be tiny beside M.
 */
import type { Search } from '../../../kernel/search.js';
import { nearlyCover, nearlyFill } from '../../../kernel/subset-sum/approximate.js';
import { type WearInstance, wearBeyond } from '../instance.js';
import { makespanBound } from './bounds.js';
import { solveByClosedForm } from './closed-form.js';
import { LastBatch } from './last-batch.js';

export function fptas(instance: WearInstance, search: Search): void {
  if (solveByClosedForm(instance, search)) return;
  const last = new LastBatch(instance, search);
  last.found({ chosen: approximateLastBatch(instance, search) });
  search.certify(1 + search.epsilon, 'the approximation scheme for the wear before the last maintenance');
}

/** Marks the jobs of the last batch. This is the scheme by itself: it looks at no schedule that the search holds. */
export function approximateLastBatch(instance: WearInstance, search: Search): Uint8Array {
  const { wear, maxLevel, restoreTime, count } = instance;
  const excess = wearBeyond(instance, maxLevel);
  if (excess <= 0) return new Uint8Array(count).fill(1);
  // This much more wear costs ε times a lower bound, and it is at least ε·excess.
  const slack = (search.epsilon * makespanBound(instance, maxLevel)) / restoreTime;
  // The two sides ask the same question. The one with the smaller target has O(1/ε) sums, all of them exact.
  return excess < maxLevel
    ? nearlyCover(wear, excess, slack, search).map((early) => 1 - early)
    : nearlyFill(wear, maxLevel, slack, search);
}
