/**
 * One anytime search for the whole model. It opens with list scheduling and the bound of each job alone, so there is a
 * plan and a valid bound from the first moment. Then its phases take turns, with more work in every round:
 *   - `makespan/`: for that objective, bounds from the total work, and bin packing;
 *   - `subsets/`: the exact answer for a small shop;
 *   - `bounds/`: bounds on the sums at any size, which also suggest a plan;
 *   - `search/`: priority rules and simulated annealing, which finds most plans;
 *   - `network/`: bounds and proofs for the sums, on shops of up to a few hundred jobs.
 * However it ends, a little fixed work then goes into what the objective leaves open.
 */
import { sortedBy } from '../../kernel/arrays.js';
import { aloneBound } from './bounds/alone.js';
import { Relaxations } from './bounds/index.js';
import { MakespanPhase } from './makespan/index.js';
import { dispatch } from './model/dispatch.js';
import type { ShopInstance } from './model/instance.js';
import { planOfSequences } from './model/plan.js';
import { type Shop, shopOf } from './model/shop.js';
import { withBestUpkeep } from './model/upkeep.js';
import { NetworkSearch } from './network/index.js';
import type { Phase, ShopSearch } from './phase.js';
import { Annealing } from './search/anneal.js';
import { offerByPriority } from './search/priority.js';
import { tidy } from './search/tidy.js';
import { SubsetSearch } from './subsets/index.js';

const FIRST_EFFORT_PER_JOB = 4000;
const GROWTH = 2;
/** For makespan a job gains its length to this power, so that long ones go first unless they waste time. */
const LONG_FIRST = 1.1;

export async function auto(instance: ShopInstance, search: ShopSearch): Promise<void> {
  const shop = shopOf(instance);
  search.offer(withBestUpkeep(shop, instance.firstPlan));
  if (instance.due.some(Number.isFinite)) {
    const { sequences, stuck } = dispatch(shop, sortedBy(instance.due));
    if (stuck === undefined) search.offer(withBestUpkeep(shop, planOfSequences(sequences)));
  }
  search.raiseBound(aloneBound(shop), 'each job ending as soon as it could with the shop to itself');
  const forMakespan = instance.objective === 'makespan' ? [new MakespanPhase(shop, search)] : [];
  try {
    await improve(shop, search, forMakespan);
  } finally {
    tidy(shop, search);
  }
}

function phasesFor(shop: Shop, search: ShopSearch): Phase[] {
  return [
    new SubsetSearch(shop, search),
    new Relaxations(shop, search),
    new Annealing(shop, search),
    new NetworkSearch(shop, search),
  ];
}

async function improve(shop: Shop, search: ShopSearch, first: Phase[]): Promise<void> {
  search.poll();
  const { objective, time } = shop.data;
  const isPlainPacking = first.some(({ share }) => share > 1);
  if (objective === 'makespan' && !isPlainPacking) offerByPriority(shop, search, (job) => time[job] ** LONG_FIRST);
  const phases = [...first, ...phasesFor(shop, search)];
  for (let effort = FIRST_EFFORT_PER_JOB * shop.count; ; effort *= GROWTH) {
    for (const phase of phases) {
      if (phase.share > 0) await phase.run(phase.share * effort);
      search.poll();
    }
  }
}
