/**
 * Schedules by a priority rule: the machine that is free soonest takes the job that gains most for the time it uses,
 * setup and waiting included. For tardiness that is the apparent tardiness cost of Vepsalainen and Morton, and for
 * completion times Smith's rule. Cost: O(n^1.5), as the jobs are ranked again only after every few picks.
 */
import { indices, sortedBy } from '../../../kernel/arrays.js';
import { Cursor } from '../model/cursor.js';
import { Dispatcher } from '../model/dispatch.js';
import { planOfSequences } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import type { ShopSearch } from '../phase.js';
import { meanRunTime } from './anneal.js';

const NEVER = Number.POSITIVE_INFINITY;
/** Of the ranked jobs, a machine times this many. */
const CANDIDATES = 32;

/** `lookAhead` is how many mean jobs before its due date a job begins to count. */
export function offerByPriority(shop: Shop, search: ShopSearch, lookAhead: number): void {
  const { objective, weight, due, release, time } = shop.data;
  const dispatcher = new Dispatcher(shop);
  const trial = new Cursor(shop, shop.machines[0]);
  const mean = meanRunTime(shop);
  const pace = shop.machines[0].given.runDivisor;
  /** The logarithm of the job's priority, if it takes up `used` and ends at `end`. */
  const merit = (job: number, run: number, used: number, end: number): number => {
    if (objective === 'makespan') return run / mean - (lookAhead * (used - run)) / mean;
    const slack = objective === 'totalCompletionTime' ? 0 : Math.min(due[job] - end, 1e18);
    if (objective === 'lateJobs' && slack < 0) return -1e30;
    return Math.log((weight[job] + 1e-200) / (used + mean / 1000)) - Math.max(0, slack) / (lookAhead * mean);
  };
  const keys = new Float64Array(shop.count);
  const picks = Math.ceil(Math.sqrt(shop.count) * (shop.count > 1000 ? 2 : 0.25));
  for (let waiting = indices(shop.count); waiting.length > 0; waiting = waiting.filter((job) => job >= 0)) {
    const free = new Set(dispatcher.cursors);
    const now = Math.max(
      soonest(free).time,
      waiting.reduce((first, job) => Math.min(first, release[job]), NEVER),
    );
    for (const job of waiting) {
      const run = time[job] / pace;
      const used = run + Math.max(0, release[job] - now);
      keys[job] = -merit(job, run, used, now + used);
    }
    waiting = sortedBy(keys, waiting);
    search.tick(60 * waiting.length);
    for (let left = picks; left > 0 && free.size > 0; left--) {
      const cursor = soonest(free);
      const { machine } = cursor;
      const before = machine.hours.openUntil(cursor.time);
      let [best, bestMerit, at] = [-1, -NEVER, 0];
      for (let tried = 0; at < waiting.length && tried < CANDIDATES; at++) {
        const job = waiting[at];
        if (job < 0 || !machine.mayRun(job)) continue;
        tried++;
        if (!trial.copy(cursor).run(job)) continue;
        const value = merit(job, machine.runTime(job), machine.hours.openUntil(trial.time) - before, trial.time);
        if (value > bestMerit) [best, bestMerit] = [at, value];
      }
      search.tick(at + 30 * CANDIDATES + 10 * shop.machines.length);
      if (best >= 0) {
        cursor.run(waiting[best]);
        dispatcher.sequences[machine.index].push(waiting[best]);
        waiting[best] = -1;
      } else {
        free.delete(cursor);
        left++;
      }
    }
    if (free.size === 0 && waiting[0] >= 0) return;
  }
  search.offer(planOfSequences(dispatcher.sequences));
}

function soonest(cursors: Iterable<Cursor>): Cursor {
  let first: Cursor | undefined;
  for (const cursor of cursors) if (first === undefined || cursor.time < first.time) first = cursor;
  return first as Cursor;
}
