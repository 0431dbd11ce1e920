/**
 * Schedules by priority: the machine that is free soonest takes the job that gains most for the open time that it would
 * use, setup and waiting included. Where that job cannot pause, the machine takes instead the set of jobs that gains most
 * in the rest of the stretch, which is a knapsack. Cost: O(n^1.5), as all jobs are ranked only after every few picks.
 */
import { indices, sortedBy } from '../../../kernel/arrays.js';
import { Cursor } from '../model/cursor.js';
import { planOfSequences } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import type { ShopSearch } from '../phase.js';

const NEVER = Number.POSITIVE_INFINITY;
const TAKEN = -1;
/** Of the ranked jobs, a machine times this many where there are setups, and offers the knapsack this many. */
const CANDIDATES = { timed: 64, packed: 96 };
/** The knapsack's grid, and the most mean jobs that it is worth filling a stretch with. */
const KNAPSACK = { steps: 600, jobs: 6 };
/** A job that is passed over is taken to wait for this many others. */
const PUT_OFF = 4;

/** What is gained by running a job so that it ends at `end`, where it might else end at `later`. It is at least 0. */
export type Gain = (job: number, end: number, later: number) => number;

export function offerByPriority(shop: Shop, search: ShopSearch, gain: Gain): void {
  const { release, time } = shop.data;
  const cursors = shop.machines.map((machine) => new Cursor(shop, machine));
  const sequences: number[][] = cursors.map(() => []);
  const picker = new Picker(shop, search, gain);
  const keys = new Float64Array(shop.count);
  const picks = Math.ceil(Math.sqrt(shop.count) * (shop.count > 2000 ? 1 : 0.25));
  for (let waiting = indices(shop.count); waiting.length > 0; waiting = waiting.filter((job) => job !== TAKEN)) {
    const free = new Set(cursors);
    const first = soonest(free);
    const now = Math.max(
      first.time,
      waiting.reduce((least, job) => Math.min(least, release[job]), NEVER),
    );
    const later = picker.laterThan(first, now);
    for (const job of waiting) {
      const used = time[job] / first.machine.given.runDivisor + Math.max(0, release[job] - now);
      keys[job] = -gain(job, now + used, later + used) / (used + 1e-3);
    }
    waiting = sortedBy(keys, waiting);
    search.tick(60 * waiting.length);
    let left = picks;
    while (left > 0 && free.size > 0) {
      const cursor = soonest(free);
      const places = picker.pick(cursor, waiting);
      if (places.length === 0) free.delete(cursor);
      for (const place of places) {
        if (!cursor.run(waiting[place])) return;
        sequences[cursor.machine.index].push(waiting[place]);
        waiting[place] = TAKEN;
        left--;
      }
    }
    if (left === picks) return;
  }
  search.offer(planOfSequences(sequences));
}

function soonest(cursors: Iterable<Cursor>): Cursor {
  let first: Cursor | undefined;
  for (const cursor of cursors) if (first === undefined || cursor.time < first.time) first = cursor;
  return first as Cursor;
}

class Picker {
  private readonly trial: Cursor;
  private readonly chosen: Cursor;
  private readonly timed: number;
  private readonly best = new Float64Array(KNAPSACK.steps + 1);
  private readonly isIn = new Uint8Array(CANDIDATES.packed * (KNAPSACK.steps + 1));

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
    private readonly gain: Gain,
  ) {
    this.trial = new Cursor(shop, shop.machines[0]);
    this.timed = shop.hasSetups ? CANDIDATES.timed : CANDIDATES.timed / 3;
    this.chosen = new Cursor(shop, shop.machines[0]);
  }

  laterThan({ machine }: Cursor, time: number): number {
    const later = machine.hours.fit(time, Math.ceil(PUT_OFF * this.shop.meanRunTime), true);
    return later < NEVER ? later : time;
  }

  /** The places in `waiting` of the jobs that the machine runs next, in order. */
  pick(cursor: Cursor, waiting: Int32Array): number[] {
    const { trial, chosen, shop } = this;
    const { machine } = cursor;
    const calendarWork = shop.unroller.work;
    const delay = this.laterThan(cursor, cursor.time) - cursor.time;
    const before = machine.hours.openUntil(cursor.time);
    let [first, highest, at, tried] = [TAKEN, -NEVER, 0, 0];
    for (; at < waiting.length && tried < this.timed; at++) {
      const job = waiting[at];
      if (job === TAKEN || !machine.mayRun(job)) continue;
      tried++;
      if (!trial.copy(cursor).run(job)) continue;
      const bid =
        this.gain(job, trial.time, trial.time + delay) / (machine.hours.openUntil(trial.time) - before + 1e-3);
      if (bid <= highest) continue;
      [first, highest] = [at, bid];
      chosen.copy(trial);
    }
    this.search.tick(2 * at + 30 * tried + 10 * shop.machines.length + shop.unroller.work - calendarWork);
    if (first === TAKEN) return [];
    const packed = shop.data.canPause[waiting[first]] ? [] : this.fill(cursor, waiting);
    return packed.length > 0 ? packed : [first];
  }

  /** The best set for the stretch in which the `chosen` job would run, from its start on. */
  private fill(cursor: Cursor, waiting: Int32Array): number[] {
    const { shop, best, isIn } = this;
    const { machine, began, task, time } = this.chosen;
    const room = Math.min(machine.hours.end[machine.hours.stretchAt(time)], machine.stops.latest[task]) - began;
    if (!(room > 0 && room <= KNAPSACK.jobs * shop.meanRunTime)) return [];
    const step = Math.ceil(room / KNAPSACK.steps);
    const steps = Math.floor(room / step);
    const [items, sizes]: number[][] = [[], []];
    for (
      let at = 0, seen = 0;
      at < waiting.length && items.length < CANDIDATES.packed && seen < 8 * CANDIDATES.packed;
      at++
    ) {
      const job = waiting[at];
      if (job === TAKEN) continue;
      seen++;
      const size = Math.ceil((machine.runTime(job) + shop.setupAfter(cursor.family, job)) / step);
      if (size > steps || shop.data.release[job] > began || !machine.mayRun(job)) continue;
      items.push(at);
      sizes.push(size);
    }
    const middle = began + room / 2;
    const later = this.laterThan(cursor, middle);
    best.fill(0);
    isIn.fill(0);
    for (const [item, size] of sizes.entries()) {
      const gain = this.gain(waiting[items[item]], middle, later);
      for (let used = steps; used >= size; used--) {
        if (best[used - size] + gain <= best[used]) continue;
        best[used] = best[used - size] + gain;
        isIn[item * (KNAPSACK.steps + 1) + used] = 1;
      }
    }
    this.search.tick((items.length * steps) / 2);
    const packed: number[] = [];
    for (let item = items.length - 1, used = steps; item >= 0; item--) {
      if (!isIn[item * (KNAPSACK.steps + 1) + used]) continue;
      packed.push(items[item]);
      used -= sizes[item];
    }
    // Smith's rule, among the jobs for which a delay costs anything.
    const urgency = (at: number): number =>
      (shop.cost(waiting[at], began + room) - shop.cost(waiting[at], began)) / (machine.runTime(waiting[at]) + 1);
    return packed.sort((a, b) => urgency(b) - urgency(a));
  }
}
