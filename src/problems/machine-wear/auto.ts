/** The default: sorted orders and a simple bound at once, then the search that suits the variant. */
import { indices } from '../../kernel/arrays.js';
import type { Search } from '../../kernel/search.js';
import { raiseSortedBound } from './bounds.js';
import { placeMaintenance } from './cuts.js';
import { fullAuto } from './full/index.js';
import type { WearInstance } from './instance.js';
import { makespanAuto } from './makespan/index.js';
import { ordersOf } from './orders.js';
import { partialAuto } from './partial/index.js';
import { whySptIsOptimal } from './special-cases.js';
import { ssfSpt, withSortedHead } from './ssf-spt.js';

export function auto(instance: WearInstance, search: Search): void {
  if (instance.objective === 'makespan') {
    makespanAuto(instance, search);
    return;
  }
  const orders = ordersOf(instance);
  search.offer(placeMaintenance(instance, orders.spt));
  const reason = whySptIsOptimal(instance, orders.spt);
  if (reason !== undefined) {
    search.certify(1, reason);
    return;
  }
  search.offer(placeMaintenance(instance, indices(instance.count)));
  if (instance.mode === 'partial') {
    ssfSpt(instance, search);
    if (!search.closed) partialAuto(instance, orders, search);
  } else {
    search.offer(placeMaintenance(instance, withSortedHead(instance, orders.ssf, orders.spt)));
    raiseSortedBound(instance, search, orders.spt, orders.ssf);
    if (!search.closed) fullAuto(instance, orders, search, auto);
  }
}
