import type { Search } from '../../kernel/search.js';
import type { Algorithm } from '../../model/problem.js';
import { auto } from './auto.js';
import type { PeriodicInstance } from './instance.js';
import { lpt } from './lpt.js';

export const algorithms: readonly Algorithm<PeriodicInstance>[] = [
  {
    name: 'auto',
    description: 'Searches for the fewest periods and then the lightest last period, and for the proof of both.',
    guarantee: 'Optimal given enough time; otherwise the proven ratio, which is never above 2.',
    briefJobs: 100,
    run: auto,
  },
  {
    name: 'lpt',
    description: 'Puts each job, longest first, into the earliest period with room for it.',
    guarantee: 'At most twice the optimum.',
    briefJobs: 2000,
    run(instance: PeriodicInstance, search: Search): void {
      lpt(instance, search);
    },
  },
];
