import { indices, sum } from '../../kernel/arrays.js';
import type { Search } from '../../kernel/search.js';
import type { Algorithm } from '../problem.js';
import type { CumulativeInstance } from './instance.js';
import { placeMaintenance } from './timeline.js';

export const algorithms: readonly Algorithm<CumulativeInstance>[] = [
  {
    name: 'auto',
    description: 'Runs the jobs as listed.',
    guarantee: 'The ratio to the total work.',
    run(instance: CumulativeInstance, search: Search): void {
      search.offer(placeMaintenance(instance, indices(instance.count)));
      search.raiseBound(sum(instance.time.map((time, job) => time * instance.factor[job])), 'the total work');
    },
  },
];
