/**
 * The fewest periods, then the lightest last period, with a proof of both. The periods are the bins of the kernel's
 * bin packing, which starts from LPT's schedule or from the jobs as listed, whichever ends sooner.
 */
import { indices, largest } from '../../kernel/arrays.js';
import type { Bins } from '../../kernel/packing/bins.js';
import { Packer } from '../../kernel/packing/index.js';
import type { Search } from '../../kernel/search.js';
import type { PeriodicInstance } from './instance.js';
import { makespanOf, packingOfListed, planOfPacking, type RankedJobs } from './jobs.js';
import { lpt } from './lpt.js';
import { placeMaintenance } from './timeline.js';

export async function auto(instance: PeriodicInstance, search: Search): Promise<void> {
  const { jobs, packing } = lpt(instance, search);
  const listed = placeMaintenance(instance, indices(instance.count));
  const isListedBest = search.offer(listed) === search.value;
  if (search.closed) return;
  const start = isListedBest ? packingOfListed(jobs, listed) : packing.binOf;
  const bins = new Periods(instance, jobs, Math.max(packing.bins, largest(start) + 1));
  const onPacking = (periodOf: Int32Array): void => void search.offer(planOfPacking(jobs, periodOf));
  const packer = new Packer({ size: jobs.size, bins, onPacking }, search);
  packer.progress.offer(start);
  while (packer.progress.open) await packer.round();
}

class Periods implements Bins {
  constructor(
    private readonly instance: PeriodicInstance,
    private readonly jobs: RankedJobs,
    readonly count: number,
  ) {}

  endOf(bin: number, load: number): number {
    return load > this.jobs.capacity ? Number.POSITIVE_INFINITY : makespanOf(this.instance, this.jobs, bin + 1, load);
  }

  capacityAt(bin: number, deadline: number): number {
    const { period, maintenance } = this.instance;
    const elapsed = deadline - bin * (period + maintenance);
    return elapsed >= period ? this.jobs.capacity : Math.max(0, Math.floor(elapsed / this.jobs.unit));
  }
}
