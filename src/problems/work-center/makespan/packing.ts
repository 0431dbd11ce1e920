/** Runs the kernel's bin packing on a part of the shop: for a bound, and where the part is all jobs, for plans too. */
import { sortedBy, sum } from '../../../kernel/arrays.js';
import { isExact } from '../../../kernel/exact.js';
import { Packer } from '../../../kernel/packing/index.js';
import type { Items } from '../../../kernel/packing/items.js';
import { multifit } from '../../../kernel/packing/multifit.js';
import { dispatch } from '../model/dispatch.js';
import { planOfSequences } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import type { ShopSearch } from '../phase.js';
import type { Part } from './parts.js';
import type { LeastSetups } from './setups.js';
import { itemsOf, Stretches } from './stretches.js';

const BYTES_PER_BIN = 400;
const MOST_BINS = 250_000;

/** Undefined where there is nothing to pack, or where the packing might not hold every plan that could be better. */
export function packerFor(shop: Shop, part: Part, setups: LeastSetups, search: ShopSearch): Packer | undefined {
  const items = itemsOf(part, setups);
  const { size } = items;
  // On a rounded grid a job can take no time on a fast machine, and so need no bin there.
  const shortest = part.jobs.reduce((least, job) => Math.min(least, shop.data.time[job] || least), Number.MAX_VALUE);
  const canVanish = part.machines.some(({ given }) => Math.round(shortest / given.runDivisor) === 0);
  if (size.length === 0 || canVanish || !isExact(2 * sum(size))) return undefined;
  const most = Math.min(MOST_BINS, search.memory.available / 4 / BYTES_PER_BIN);
  const bins = new Stretches(shop, part, items, setups, search.value, most);
  search.tick(100 * (bins.count + size.length));
  if (shop.unroller.stoppedAt < search.value) return undefined;
  const onPacking = part.jobs.length === shop.count ? planner(shop, items, bins, search) : (): void => {};
  const packer = new Packer({ size, bins, onPacking }, search);
  multifit(packer.progress);
  return packer;
}

/** Offers packings as plans. Each machine runs its bins in turn, each by release and then by family. */
function planner(shop: Shop, { job, size }: Items, bins: Stretches, search: ShopSearch): (binOf: Int32Array) => void {
  const ofItems = (figure: ArrayLike<number>): Float64Array => size.map((_, item) => figure[job[item]]);
  const order = sortedBy(ofItems(shop.data.release), sortedBy(ofItems(shop.data.family)));
  // Jobs that take no time are not items, and come first.
  const { sequences: instant, stuck } = dispatch(shop, job.subarray(size.length));
  return (binOf: Int32Array): void => {
    if (stuck !== undefined) return;
    const sequences = instant.map((jobs) => [...jobs]);
    for (const item of sortedBy(binOf, order)) sequences[bins.machineOf(binOf[item])].push(job[item]);
    search.offer(planOfSequences(sequences));
    search.tick(100 * shop.count);
  };
}
