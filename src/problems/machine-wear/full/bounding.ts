/** Steps from cheap priced bounds to sharp ones as each stalls, as far as the effort and the memory allow. */
import type { Search } from '../../../kernel/search.js';
import type { Orders } from '../orders.js';
import { Ascent } from './ascent.js';
import { BatchPath } from './batch-path.js';
import type { Guide } from './exact.js';
import type { Jobs } from './jobs.js';
import { tableLength } from './picker.js';
import { Relaxation } from './relaxation.js';

const FINEST_STEP = 0.5;
/** A bound has stalled when this many steps close less than this share of the gap. */
const WINDOW = 40;
const STALL = 0.03;
const RESTART_PACE = 0.05;
const SPENT_PACE = 1e-4;
/** The searches over batches recurse once for each job. */
const MOST_JOBS_TO_PICK = 1000;

export class Bounding {
  private readonly ascent: Ascent;
  private relaxation: Relaxation | undefined;
  private batchPath: BatchPath | undefined;
  private pickerTables: Float64Array | undefined;
  private steps = 0;
  private windowStart = Number.NEGATIVE_INFINITY;
  private stalled = false;
  /** Whether memory, and not effort, stands in the way of the next stage. */
  lacksMemory = false;

  constructor(
    private readonly jobs: Jobs,
    orders: Orders,
    private readonly search: Search,
  ) {
    this.ascent = new Ascent(jobs, orders, search);
  }

  get isSharp(): boolean {
    return this.batchPath !== undefined;
  }

  /** Works on the bound for about this long, or until it has nothing more to give. */
  improve(effort: number): void {
    const { ascent, search } = this;
    if (ascent.pace < SPENT_PACE && search.value < ascent.target) ascent.restart(RESTART_PACE);
    for (const until = search.work + effort; search.work < until && !search.closed; ) {
      if (this.relaxation === undefined || this.stalled) this.advance(effort);
      if (this.relaxation === undefined || ascent.pace < SPENT_PACE) return;
      ascent.step(this.batchPath ?? this.relaxation, this.relaxation);
      if (++this.steps % Math.min(WINDOW, this.jobs.count) > 0) continue;
      this.stalled = ascent.value - this.windowStart < STALL * (search.value - ascent.value);
      this.windowStart = ascent.value;
    }
  }

  /** The best prices with their bounds, unless the exact search has no room or nothing to go by. */
  guide(): Guide | undefined {
    const { relaxation, ascent } = this;
    const tables = relaxation && this.tables();
    if (relaxation === undefined || tables === undefined) return undefined;
    const priced = this.batchPath ?? relaxation;
    priced.solve(ascent.prices, new Float64Array(this.jobs.count));
    return { prices: ascent.prices, value: ascent.value, toGo: priced.toGo, relaxation, tables };
  }

  private advance(effort: number): void {
    const { jobs, search, relaxation } = this;
    if (this.batchPath !== undefined) return;
    if (relaxation === undefined || relaxation.step > FINEST_STEP) {
      if (!this.refine(effort)) return;
    } else {
      const tables = jobs.count ** 2 * jobs.longestBatch <= effort && this.tables();
      if (!tables || !this.fits(4 * (jobs.count + 2) * jobs.longestBatch)) return;
      this.batchPath = new BatchPath(jobs, search, tables, relaxation);
    }
    if (relaxation !== undefined) this.ascent.restart(Math.max(RESTART_PACE, this.ascent.pace));
    this.stalled = false;
    this.steps = 0;
    this.windowStart = Number.NEGATIVE_INFINITY;
  }

  /** Makes the first table, with a few values of t to a batch, or a finer one. Returns whether it did. */
  private refine(effort: number): boolean {
    const { jobs, search, relaxation } = this;
    const typical = jobs.count / (1 + jobs.wear.reduce((total, steps) => total + steps, 0) / jobs.instance.maxLevel);
    const wanted = relaxation ? relaxation.step / 4 : Math.min(typical / 4, jobs.count / 32);
    let step = Math.max(FINEST_STEP, 2 ** Math.floor(Math.log2(wanted)));
    const coarsest = relaxation ? relaxation.step / 2 : jobs.count;
    while (step <= coarsest && !this.fits(Relaxation.needs(jobs, step).bytes)) step *= 2;
    if (step > coarsest || Relaxation.needs(jobs, step).work * (relaxation ? 8 : 1) > effort) return false;
    this.relaxation = new Relaxation(jobs, search, step);
    if (relaxation) search.memory.release(Relaxation.needs(jobs, relaxation.step).bytes);
    return true;
  }

  private tables(): Float64Array | undefined {
    const length = tableLength(this.jobs);
    if (this.pickerTables === undefined && this.jobs.count <= MOST_JOBS_TO_PICK && this.fits(8 * length)) {
      this.pickerTables = this.search.memory.allocate(Float64Array, length);
    }
    return this.pickerTables;
  }

  private fits(bytes: number): boolean {
    const fits = bytes <= this.search.memory.available;
    this.lacksMemory ||= !fits;
    return fits;
  }
}
