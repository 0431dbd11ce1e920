// The default: sorted schedules and simple bounds first, then an exact search that can be stopped at any time.
// Its bounds take O(n) for each point of detail. The search is exponential at worst, as the problem is NP-hard.
import { OPTIMALITY_TOLERANCE, type Search } from '../../kernel/search.js';
import { Incumbent } from './incumbent.js';
import type { BoundedInstance } from './instance.js';
import { sortJobs } from './labelling.js';
import { BranchAndBound } from './search/branch-and-bound.js';
import { offerFirst } from './start.js';
import { MOST_FOR_SUBSETS, solveBySubsets } from './subsets.js';

export function auto(instance: BoundedInstance, search: Search): void {
  const sorted = sortJobs(instance);
  const incumbent = new Incumbent(sorted, search, search.epsilon, OPTIMALITY_TOLERANCE / 2);
  if (offerFirst(incumbent) || search.closed) return;
  if (sorted.count <= MOST_FOR_SUBSETS) solveBySubsets(sorted, search);
  else new BranchAndBound(incumbent).run();
}
