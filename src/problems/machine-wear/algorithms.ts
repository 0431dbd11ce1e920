import type { Algorithm } from '../../model/problem.js';
import { auto } from './auto.js';
import type { WearInstance } from './instance.js';
import { makespanAlgorithms } from './makespan/index.js';
import { ssfSpt } from './ssf-spt.js';

export const algorithms: readonly Algorithm<WearInstance>[] = [
  {
    name: 'auto',
    description: 'Improves the schedule and a lower bound until they meet, epsilon is reached or time runs out.',
    guarantee: 'The ratio to a proven lower bound, and optimal given enough time. Never worse than ssf-spt.',
    briefJobs: 100,
    run: auto,
  },
  {
    name: 'ssf-spt',
    description:
      'Sorts the jobs by time plus maintenance, then runs those that fit the initial level shortest first (Luo, Xu, Tong and Lin).',
    guarantee: 'At most twice the optimum, in O(n log n).',
    briefJobs: 2000,
    only: {
      variant: 'partial maintenance and total completion time',
      accepts: ({ mode, objective }: WearInstance): boolean =>
        mode === 'partial' && objective === 'totalCompletionTime',
    },
    run: ssfSpt,
  },
  ...makespanAlgorithms,
];
