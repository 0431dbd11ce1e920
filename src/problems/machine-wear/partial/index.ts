/**
 * Total completion time under partial maintenance: three methods, each dearer and sharper than the last. Read:
 *
 * - `convex-relaxation.ts`: schedules and a bound at O(n) a step.
 * - `assignment.ts`: the assignment bound for one multiplier τ, and `best-assignment.ts`, the search for the best τ.
 * - `beam-search.ts`: the exact dynamic program. It runs on `decision-diagram.ts`, and `cost-to-go.ts` prunes it.
 *
 * `layer.ts` and `select.ts` are their data structures.
 */
import type { Search } from '../../../kernel/search.js';
import type { WearInstance } from '../instance.js';
import { bestPlan, type Orders } from '../orders.js';
import { beamSearch } from './beam-search.js';
import { bestAssignment } from './best-assignment.js';
import { ConvexRelaxation } from './convex-relaxation.js';

/** Up to this many jobs, the assignment costs no more than a first round of the convex relaxation. */
const FEW_JOBS = 25;

export function partialAuto(instance: WearInstance, orders: Orders, search: Search): void {
  const { count } = instance;
  if (count > FEW_JOBS) {
    const relaxation = new ConvexRelaxation(instance, orders, search);
    for (let steps = 4; search.work < 8 * count * count; steps *= 2) relaxation.solve(steps);
  }
  const assignment = bestAssignment(instance, orders, search, bestPlan(search).order);
  for (let width = 32; !search.closed; width *= 4) {
    if (search.memory.scoped(() => beamSearch(instance, orders, search, assignment, width))) return;
  }
}
