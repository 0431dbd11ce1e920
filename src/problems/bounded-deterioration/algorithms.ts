import type { Algorithm } from '../../model/problem.js';
import { auto } from './auto.js';
import { dp } from './dp.js';
import { fptas } from './fptas.js';
import type { BoundedInstance } from './instance.js';

export const algorithms: readonly Algorithm<BoundedInstance>[] = [
  {
    name: 'auto',
    description: 'Improves the schedule and its lower bound, by branch and bound, until they meet or time runs out.',
    guarantee: 'Optimal when it completes with epsilon 0; otherwise the ratio it has proven.',
    briefJobs: 100,
    run: auto,
  },
  {
    name: 'dp',
    description: "Wan's dynamic program, pruned against the best schedule known.",
    guarantee: 'Optimal, in pseudo-polynomial time.',
    run: dp,
  },
  {
    name: 'fptas',
    description: "Wan's approximation scheme, pruned against the best schedule known.",
    guarantee: 'Within 1 + epsilon of the optimum, in time polynomial in the input and 1/epsilon.',
    run: fptas,
  },
];
