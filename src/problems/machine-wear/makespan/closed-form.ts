/**
 * The cases that need no search. Partial maintenance restores max(0, Σδ − L) in any order, and no kind is needed where
 * the wear fits the initial level. Among these equal schedules, shortest first gets orders out soonest.
 */
import { sortedBy } from '../../../kernel/arrays.js';
import type { Search } from '../../../kernel/search.js';
import { placeMaintenance } from '../cuts.js';
import { type WearInstance, wearBeyond } from '../instance.js';

/** Returns whether the instance is such a case, and so is now solved. */
export function solveByClosedForm(instance: WearInstance, search: Search): boolean {
  const fits = wearBeyond(instance, instance.initialLevel) <= 0;
  if (!fits && instance.mode === 'full') return false;
  search.offer(placeMaintenance(instance, sortedBy(instance.time)));
  search.certify(1, fits ? 'the wear fitting the initial level' : 'every order needing the same partial maintenance');
  return true;
}
