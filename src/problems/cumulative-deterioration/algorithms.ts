import type { Algorithm } from '../../model/problem.js';
import { auto } from './auto.js';
import { dp } from './dp.js';
import { fptas } from './fptas.js';
import type { CumulativeInstance } from './instance.js';

export const algorithms: readonly Algorithm<CumulativeInstance>[] = [
  {
    name: 'auto',
    description: 'Searches for the best jobs to run before the maintenance, and improves its bound as it goes.',
    guarantee: 'Optimal if it completes, or within 1 + epsilon where that is set. Otherwise the ratio it has proven.',
    run: auto,
  },
  {
    name: 'dp',
    description:
      'Finds the best schedule for each amount of work before the maintenance. Its time and memory can grow with the total work.',
    guarantee: 'Optimal, if it runs to its end.',
    run: dp,
  },
  {
    name: 'fptas',
    description:
      'The approximation schemes of Kellerer, Rustogi and Strusevich: Eps1 for a constant maintenance, Eps2 for a growing one.',
    guarantee: 'Within 1 + epsilon of the optimum, if it runs to its end.',
    run: fptas,
  },
];
