// Wan's approximation scheme (Section 4 of the paper): a makespan within 1 + ε of the optimum.
//
// It is the dynamic program with three losses, whose factors multiply to 1 + ε:
//   - u0 is rounded up to a geometric grid, which scales the delay by at most the grid's ratio;
//   - after each job, u and S are cut into geometric boxes, and the state with the least E stands for its box;
//   - whatever cannot beat the best schedule by the remaining factor is dropped.
// With L the logarithm of the makespan, there are O(nL/ε) restricted problems of n steps and O(n²L²/ε²) states a step.

import { roundingError } from '../../kernel/exact.js';
import type { Search } from '../../kernel/search.js';
import { roundingsOf } from './bounds.js';
import { Incumbent } from './incumbent.js';
import type { BoundedInstance } from './instance.js';
import { sortJobs } from './labelling.js';
import { type Precision, RestrictedProblems } from './restricted.js';
import { offerFirst } from './start.js';

/** A quarter of log(1 + ε) goes to the grid and a quarter to the boxes. Boxes finer than rounding are left out. */
export function precisionFor(epsilon: number, count: number): Precision {
  const share = Math.log1p(epsilon) / 4;
  return { gridRatio: Math.exp(share), logBoxRatio: share / count > 1e-11 ? share / count : undefined };
}

/** Pruning usually ends the scheme before it has merged a state. Without it, it runs as the paper prints it. */
export function fptas(instance: BoundedInstance, search: Search, pruning = true): void {
  const { epsilon } = search;
  const worthSeeking = Math.expm1(Math.log1p(epsilon) / 2);
  const incumbent = new Incumbent(sortJobs(instance), search, worthSeeking, roundingError(4, roundingsOf(instance)));
  const solveRestricted = (): boolean => {
    const problems = new RestrictedProblems(incumbent, precisionFor(epsilon, instance.count));
    return pruning ? problems.solveAll() : problems.solveAllUnpruned();
  };
  if (offerFirst(incumbent) || solveRestricted()) search.certify(1 + epsilon, "Wan's approximation scheme");
}
