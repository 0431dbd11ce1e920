import { indices, sum } from '../../kernel/arrays.js';
import type { Search } from '../../kernel/search.js';
import type { Algorithm } from '../problem.js';
import { placeMaintenance } from './cuts.js';
import type { WearInstance } from './instance.js';

export const algorithms: readonly Algorithm<WearInstance>[] = [
  {
    name: 'auto',
    description: 'Runs the jobs as listed.',
    guarantee: 'The ratio to the total work.',
    run(instance: WearInstance, search: Search): void {
      search.offer(placeMaintenance(instance, indices(instance.count)));
      search.raiseBound(sum(instance.time), 'the total work');
    },
  },
];
