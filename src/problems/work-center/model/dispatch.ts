// List scheduling: jobs in a given order, each to the first machine that ends it soonest.
import { indices, sortedBy } from '../../../kernel/arrays.js';
import { Cursor } from './cursor.js';
import type { Shop } from './shop.js';

/** Machines whose sequences grow at the end. */
export class Dispatcher {
  readonly sequences: number[][];
  readonly cursors: Cursor[];
  private trial: Cursor;
  private best: Cursor;

  constructor(private readonly shop: Shop) {
    this.sequences = shop.machines.map(() => []);
    this.cursors = shop.machines.map((machine) => new Cursor(shop, machine));
    this.trial = new Cursor(shop, shop.machines[0]);
    this.best = new Cursor(shop, shop.machines[0]);
  }

  /** Returns the job's end, or infinity where it finds no place. */
  append(job: number): number {
    const { cursors, shop } = this;
    const release = shop.data.release[job];
    const allowed = shop.data.eligible[shop.data.group[job]];
    let soonest = Number.POSITIVE_INFINITY;
    for (let index = 0; index < cursors.length; index++) {
      const { time, machine } = cursors[index];
      if (allowed[index] === 0 || Math.max(time, release) + machine.runTime(job) >= soonest || !machine.mayRun(job))
        continue;
      const { trial } = this;
      if (!trial.copy(cursors[index]).run(job) || trial.time >= soonest) continue;
      soonest = trial.time;
      this.trial = this.best;
      this.best = trial;
    }
    shop.unroller.work += cursors.length;
    if (soonest === Number.POSITIVE_INFINITY) return soonest;
    const { index } = this.best.machine;
    cursors[index].copy(this.best);
    this.sequences[index].push(job);
    return soonest;
  }
}

/** Where list scheduling ended: with every job placed, or at the first that found no place or no more time to look. */
export interface Dispatched {
  readonly sequences: number[][];
  readonly stuck?: number;
  readonly isOutOfEffort?: boolean;
}

/** Steps of all loops over calendars that one pass may take: a second or two. */
const MOST_EFFORT = 400_000_000;

export function dispatch(shop: Shop, order: Int32Array = indices(shop.count)): Dispatched {
  const dispatcher = new Dispatcher(shop);
  const { sequences } = dispatcher;
  const limit = shop.unroller.work + MOST_EFFORT;
  for (const job of order) {
    if (dispatcher.append(job) === Number.POSITIVE_INFINITY) return { sequences, stuck: job };
    if (shop.unroller.work > limit) return { sequences, stuck: job, isOutOfEffort: true };
  }
  return { sequences };
}

/** Longest first, which leaves the short jobs to fill what is left. */
export function longestFirst({ data }: Shop): Int32Array {
  return sortedBy(data.time.map((time) => -time));
}
