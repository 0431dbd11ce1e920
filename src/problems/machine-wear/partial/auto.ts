/** Total completion time under partial maintenance: three methods, each dearer and sharper than the last. */
import type { Search } from '../../../kernel/search.js';
import type { WearInstance } from '../instance.js';
import { bestPlan, type Orders } from '../orders.js';
import { bestAssignment } from './best-assignment.js';
import { exactPass } from './exact.js';
import { Split } from './split.js';

/** Up to this many jobs, the assignment costs no more than a first round of the split. */
const FEW_JOBS = 25;

export function partialAuto(instance: WearInstance, orders: Orders, search: Search): void {
  const { count } = instance;
  if (count > FEW_JOBS) {
    const split = new Split(instance, orders, search);
    for (let steps = 4; search.work < 8 * count * count; steps *= 2) split.balance(steps);
  }
  const assignment = bestAssignment(instance, orders, search, bestPlan(search).order);
  for (let width = 32; !search.closed; width *= 4) {
    if (search.memory.scoped(() => exactPass(instance, orders, search, assignment, width))) return;
  }
}
