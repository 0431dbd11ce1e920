import { indices, sum } from '../../kernel/arrays.js';
import { planOf } from '../../kernel/plan.js';
import type { Search } from '../../kernel/search.js';
import type { Algorithm } from '../problem.js';
import type { BoundedInstance } from './instance.js';

export const algorithms: readonly Algorithm<BoundedInstance>[] = [
  {
    name: 'auto',
    description: 'Runs the jobs as listed.',
    guarantee: 'The ratio to the total work.',
    run(instance: BoundedInstance, search: Search): void {
      search.offer(planOf(indices(instance.count)));
      search.raiseBound(sum(instance.time), 'the total work');
    },
  },
];
