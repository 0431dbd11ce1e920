/**
 * Algorithm A1 of Luo, Xu, Tong and Lin, for total completion time under partial maintenance: sort by time plus
 * maintenance (SSF), then re-sort by time (SPT) the longest prefix that needs no maintenance. Ties stay as listed.
 * Within twice the optimum, in O(n log n).
 *
 * The paper's p is `time`, δ is `wear` times `restoreTime`, and ML₀ is `initialLevel`.
 */
import { sortedBy } from '../../kernel/arrays.js';
import type { Search } from '../../kernel/search.js';
import { raiseSortedBound } from './bounds.js';
import { placeMaintenance } from './cuts.js';
import type { WearInstance } from './instance.js';
import { grossTimes, headLength } from './orders.js';

export function ssfSpt(instance: WearInstance, search: Search): void {
  const spt = sortedBy(instance.time);
  const ssf = sortedBy(grossTimes(instance));
  search.offer(placeMaintenance(instance, withSortedHead(instance, ssf, spt)));
  raiseSortedBound(instance, search, spt, ssf);
  search.certify(2, 'the theorem of Luo, Xu, Tong and Lin for SSF-SPT');
}

/** The order with the jobs before its first maintenance rearranged as in `spt`. */
export function withSortedHead(instance: WearInstance, order: Int32Array, spt: Int32Array): Int32Array {
  const inHead = new Uint8Array(order.length);
  for (let position = headLength(instance, order) - 1; position >= 0; position--) inHead[order[position]] = 1;
  const sorted = order.slice();
  for (let i = 0, position = 0; i < spt.length; i++) if (inHead[spt[i]]) sorted[position++] = spt[i];
  return sorted;
}
