/** Steps from cheap priced bounds to sharp ones as each stalls, as far as the effort and the memory allow. */
import { BundleMethod } from '../../../kernel/bundle-method/index.js';
import type { Search } from '../../../kernel/search.js';
import type { Orders } from '../orders.js';
import { Ascent, firstPrices } from './ascent.js';
import { BatchPath } from './batch-path.js';
import { Branching } from './branching.js';
import type { Guide } from './exact.js';
import type { Jobs } from './jobs.js';
import { tableLength } from './picker.js';
import { PlaceTable } from './place-table.js';
import { Relaxation } from './relaxation.js';

const FINEST_STEP = 0.5;
/** The values of t to a typical batch: at first, and from when a finer table gains little. */
const FIRST_ROWS = 8;
const ENOUGH_ROWS = 24;
/** After this many steps without progress a bound gives way to the next, and after this many it rests. */
const STALLED = 6;
const SPENT = 40;
/** Branching pays where batches hold at least this many jobs, and there are too many jobs for the exact search. */
const LONG_BATCH = 7;
const FEWEST_TO_BRANCH = 40;
/** The searches over batches recurse once for each job. */
const MOST_JOBS_TO_PICK = 1000;

export class Bounding {
  private ascent: Ascent | undefined;
  private relaxation: Relaxation | undefined;
  private batchPath: BatchPath | undefined;
  private branching: Branching | undefined;
  private pickerTables: Float64Array | undefined;
  /** The best prices of the finest relaxation, once it has stalled. */
  private relaxedPrices: Float64Array | undefined;
  /** Whether memory, and not effort, has stood in the way of a stage. */
  lacksMemory = false;

  constructor(
    private readonly jobs: Jobs,
    private readonly orders: Orders,
    private readonly search: Search,
  ) {}

  get hasRealBatches(): boolean {
    return this.batchPath !== undefined;
  }

  get branchingLeads(): boolean {
    return this.branching !== undefined && this.branching.bound > (this.ascent?.bound ?? 0);
  }

  /** Works on the bound for about this long, or until it has nothing more to give. */
  improve(effort: number): void {
    const { jobs, search } = this;
    const branches = jobs.typicalBatch >= LONG_BATCH && jobs.count >= FEWEST_TO_BRANCH;
    // Once both are under way, the one in the lead gets most of the effort.
    const shared = this.hasRealBatches && !this.branchingLeads ? 0.75 : 0.2;
    const share = branches && this.relaxedPrices !== undefined ? shared : 1;
    this.ascend(share * effort);
    const { relaxation, relaxedPrices } = this;
    if (!branches || relaxation === undefined || relaxedPrices === undefined || search.closed) return;
    if (this.branching === undefined && this.fits(BundleMethod.bytes(jobs.count)))
      this.branching = new Branching(jobs, search);
    this.branching?.improve(relaxation, relaxedPrices, (1 - share) * effort);
  }

  /** The best prices with their bounds, unless the exact search has no room or nothing to go by. */
  guide(): Guide | undefined {
    const { relaxation, ascent } = this;
    const tables = relaxation && this.tables();
    if (relaxation === undefined || ascent === undefined || tables === undefined) return undefined;
    const priced = this.batchPath ?? relaxation;
    priced.solve(ascent.prices, new Float64Array(this.jobs.count));
    return { prices: ascent.prices, bound: ascent.bound, toGo: priced.toGo, relaxation, tables };
  }

  private ascend(effort: number): void {
    const { search } = this;
    for (const until = search.work + effort; search.work < until && !search.closed; ) {
      if (this.ascent === undefined || this.ascent.idle >= STALLED) this.advance(effort);
      const { ascent, relaxation } = this;
      if (ascent === undefined || relaxation === undefined || ascent.idle >= SPENT) return;
      ascent.step(this.batchPath ?? relaxation);
      search.raiseBound(ascent.bound, 'a shortest path over batches, with a price on each job');
    }
  }

  private advance(effort: number): void {
    const { jobs, search, relaxation, ascent } = this;
    if (this.batchPath !== undefined) return;
    if (relaxation === undefined || ascent === undefined) {
      if (!this.refine(jobs.typicalBatch / FIRST_ROWS, jobs.count, effort)) return;
      this.ascent = new Ascent(jobs, search);
      this.ascent.start(firstPrices(jobs, this.orders));
    } else if (relaxation.step > Math.max(FINEST_STEP, Math.min(jobs.typicalBatch, jobs.count / 8) / ENOUGH_ROWS)) {
      if (this.refine(relaxation.step / 4, relaxation.step / 2, effort / 8)) ascent.start(ascent.prices);
    } else {
      this.relaxedPrices ??= ascent.prices.slice();
      const tables = jobs.count ** 2 * jobs.longestBatch <= effort && this.tables();
      if (!tables || !this.fits(4 * (jobs.count + 2) * jobs.longestBatch)) return;
      this.batchPath = new BatchPath(jobs, search, tables, relaxation);
      ascent.start(ascent.prices);
    }
  }

  /** Makes a table with the finest step from `wanted` to `coarsest` that fits, if one solve is within the effort. */
  private refine(wanted: number, coarsest: number, effort: number): boolean {
    const { jobs, search, relaxation } = this;
    const besides = relaxation ? 0 : BundleMethod.bytes(jobs.count);
    let step = Math.max(FINEST_STEP, 2 ** Math.floor(Math.log2(wanted)));
    while (step <= coarsest && !this.fits(PlaceTable.needs(jobs, step).bytes + besides)) step *= 2;
    if (step > coarsest || PlaceTable.needs(jobs, step).work > effort) return false;
    this.relaxation = new Relaxation(jobs, search, step);
    if (relaxation) search.memory.release(PlaceTable.needs(jobs, relaxation.step).bytes);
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
