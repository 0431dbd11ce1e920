import type { ShopPlan } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import { withBestUpkeep } from '../model/upkeep.js';
import type { ShopSearch } from '../phase.js';
import { improving, tidying } from './goal.js';
import { Walk } from './walk.js';

/** The work of tidying: at most a few tens of milliseconds, and far less for a few jobs. */
const WORK = { most: 10_000_000, perCubedJob: 1500, shareWhenLate: 0.05 };
/** With less work than this for each job it starts cooler, as it could not repair what the heat undoes. */
const AMPLE_WORK = 200_000;
const MOST_JOBS_WHEN_LATE = 2000;

/**
 * Of the plans that are as good by the objective, looks for one that a planner would rather have. It is a short annealing
 * of fixed work, so it repeats, and it runs after the search has stopped.
 */
export function tidy(shop: Shop, search: ShopSearch): void {
  const { objective, due } = shop.data;
  if (objective === 'makespan' && !shop.hasSetups && !due.some(Number.isFinite)) return;
  // Past the time limit it takes only a small share of what the search had, and in a large shop that is not worth it.
  const isLate = search.remainingMs <= 0 && (!search.closed || shop.count > MOST_JOBS_WHEN_LATE);
  const work = Math.min(
    WORK.most,
    WORK.perCubedJob * shop.count ** 3,
    isLate ? WORK.shareWhenLate * search.work : WORK.most,
  );
  if (work === 0 || (isLate && shop.count > MOST_JOBS_WHEN_LATE)) return;
  const plan = search.plan as ShopPlan;
  const plain = improving(shop, search.value, search.bound);
  const walk = new Walk(shop, search.random, plain);
  if (!walk.load(plan, plain)) return;
  walk.load(plan, tidying(shop, search.value, Math.max(...walk.lines.map(({ end }) => end))));
  const hot = shop.meanRunTime * Math.min(1, work / shop.count / AMPLE_WORK) ** 2;
  // A plan must gain more than rounding could, so that one with nothing to gain keeps its order.
  let best = { total: walk.total * (1 - 1e-12), plan };
  const keepIfBest = (): void => {
    if (walk.total < best.total && walk.value() <= search.value)
      best = { total: walk.total * (1 - 1e-12), plan: walk.plan() };
  };
  for (let done = 0, keptAt = 0; done < work; done += walk.takeWork()) {
    const temperature = hot * Math.max(0, 1 - (1.2 * done) / work) ** 3;
    if (!walk.step(-temperature * Math.log(1 - search.random.next())) || done - keptAt < 200 * (shop.count - 50))
      continue;
    keepIfBest();
    keptAt = done;
  }
  keepIfBest();
  if (best.plan !== plan) search.prefer(withBestUpkeep(shop, best.plan));
}
