import { indices, sum } from '../../kernel/arrays.js';
import type { Search } from '../../kernel/search.js';
import type { Algorithm } from '../problem.js';
import type { PeriodicInstance } from './instance.js';
import { placeMaintenance } from './timeline.js';

export const algorithms: readonly Algorithm<PeriodicInstance>[] = [
  {
    name: 'auto',
    description: 'Runs the jobs as listed.',
    guarantee: 'The ratio to the total work.',
    run(instance: PeriodicInstance, search: Search): void {
      search.offer(placeMaintenance(instance, indices(instance.count)));
      search.raiseBound(sum(instance.time), 'the total work');
    },
  },
];
