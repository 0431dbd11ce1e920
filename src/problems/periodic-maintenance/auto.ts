import { indices } from '../../kernel/arrays.js';
import type { Search } from '../../kernel/search.js';
import type { PeriodicInstance } from './instance.js';
import { lpt } from './lpt.js';
import { placeMaintenance } from './timeline.js';

export function auto(instance: PeriodicInstance, search: Search): void {
  lpt(instance, search);
  search.offer(placeMaintenance(instance, indices(instance.count)));
}
