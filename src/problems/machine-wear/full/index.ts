/**
 * Total completion time under full maintenance. Annealing, lower bounds and an exact search take turns, in rounds whose
 * work doubles, until the gap closes. A batch is the jobs between two maintenances, and a cut is a maintenance. Read:
 *
 * - `jobs.ts`: the jobs as every part here sees them.
 * - `cheapest-cuts.ts`: the best cuts for a fixed order, with the lower envelope of `envelope.ts`.
 * - `anneal.ts`: better schedules, by moves on `batches.ts`. `marginal-costs.ts` moves many jobs at once.
 * - `lagrangian/`: the lower bounds. `batch-search.ts` solves their pricing problem.
 * - `exact.ts`: a depth-first search that those bounds prune, with its table of visited sets in `memo.ts`.
 * - `largest-jobs.ts`: a bound for a few very large jobs among small ones.
 */
import type { Search } from '../../../kernel/search.js';
import { SearchStopped } from '../../../kernel/stop.js';
import { worthFinding } from '../bounds.js';
import type { WearInstance } from '../instance.js';
import { bestPlan, type Orders } from '../orders.js';
import { anneal } from './anneal.js';
import { ExactSearch } from './exact.js';
import { Jobs } from './jobs.js';
import { type Duals, LagrangianBounds } from './lagrangian/index.js';
import { boundByLargestJobs, countLargestJobs, type Solver } from './largest-jobs.js';
import { moveToCheapestBatches } from './marginal-costs.js';

/** Up to this many jobs the exact search can finish on rough prices. */
const FEW_JOBS = 24;
/** Up to this many it can finish whatever their sizes, so the largest need no search of their own. */
const VERY_FEW_JOBS = 16;
/** Work for each job: that of cooling from a temperature of 1, and that after which annealing has little left to find. */
const WORK_A_DEGREE = 20_000;
const LONG_RUN = 200_000;
/** The work of annealing, as a share of that of the bounds. It finds little where batches are very long. */
const ANNEALING_SHARE = 0.4;
const SHARE_FOR_VERY_LONG = 0.1;
const VERY_LONG_BATCH = 200;
/** The range of temperatures that a run starts from. */
const HOTTEST = 3;
const MILDEST = 0.05;

/** `solver` is for smaller instances of the same kind. */
export function fullAuto(instance: WearInstance, orders: Orders, search: Search, solver: Solver): void {
  const { count } = instance;
  const jobs = new Jobs(instance, orders);
  // With no effort, this only runs each batch shortest first and cuts again.
  anneal(jobs, search, bestPlan(search), MILDEST, 0);
  if (jobs.hasFewLongBatches) moveToCheapestBatches(jobs, search);
  const bounds = new LagrangianBounds(jobs, orders, search);
  const share = jobs.typicalBatch < VERY_LONG_BATCH ? ANNEALING_SHARE : SHARE_FOR_VERY_LONG;
  let exact: ExactSearch | undefined;
  let solvedLargest = 0;
  for (let effort = count * Math.min(40 * count, 1000); !search.closed; effort *= 2) {
    improvePlan(jobs, search, share * effort);
    const largest = count > VERY_FEW_JOBS ? countLargestJobs(instance, orders, search.value - search.bound) : 0;
    if (largest > solvedLargest && boundByLargestJobs(instance, orders, search, solver, largest, 2 * effort)) {
      solvedLargest = largest;
    }
    bounds.improve(count <= FEW_JOBS ? effort / 2 : effort);
    const duals = !search.closed && (count <= FEW_JOBS || bounds.hasRealBatches) ? bounds.duals() : undefined;
    if (duals !== undefined) {
      exact ??= new ExactSearch(jobs, search);
      deepen(exact, duals, instance, search, bounds.branchingLeads ? effort / 8 : effort);
    } else if (bounds.lacksMemory && effort > LONG_RUN * count) throw new SearchStopped('memoryLimit');
  }
}

/** One cooling from the best plan. It may start as hot as it has time to cool from, and few jobs need less time each. */
function improvePlan(jobs: Jobs, search: Search, effort: number): void {
  const affordable = (effort / jobs.count / WORK_A_DEGREE) * Math.max(1, 100 / jobs.count);
  anneal(jobs, search, bestPlan(search), Math.max(MILDEST, Math.min(HOTTEST, affordable)), effort);
}

/** Raises the exact search's target in strides, so that each one that it finishes raises the bound. */
function deepen(exact: ExactSearch, duals: Duals, instance: WearInstance, search: Search, effort: number): void {
  const deadline = search.work + effort;
  const stride = (search.value - Math.min(duals.bound, search.bound)) * Math.min(1, 10 / instance.count);
  while (!search.closed && exact.run(duals, Math.min(worthFinding(instance, search), search.bound + stride), deadline));
}
