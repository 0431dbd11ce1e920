// Wan's dynamic program (Section 4 of the paper): an optimal schedule, in pseudo-polynomial time.
//
// For each pivot and each whole u0 it labels the other jobs in Smith's order, over states (E, u, S), which the code
// calls load, delay and cost. That is O(n·d·U·S) states for each pair, with U and S the greatest delay and suspended
// time. Dropping dominated states, and those that cannot beat a known schedule, keeps it exact.

import { roundingError } from '../../kernel/exact.js';
import type { Search } from '../../kernel/search.js';
import { roundingsOf } from './bounds.js';
import { Incumbent } from './incumbent.js';
import type { BoundedInstance } from './instance.js';
import { sortJobs } from './labelling.js';
import { RestrictedProblems } from './restricted.js';
import { offerFirst } from './start.js';

export function dp(instance: BoundedInstance, search: Search): void {
  // Schedules that differ only by rounding count as ties.
  const incumbent = new Incumbent(sortJobs(instance), search, 0, roundingError(4, roundingsOf(instance)));
  if (offerFirst(incumbent) || new RestrictedProblems(incumbent, { gridRatio: 1 }).solveAll()) {
    search.certify(1, "Wan's dynamic program");
  }
}
