import type { Search } from '../../kernel/search.js';
import type { Algorithm } from '../../model/problem.js';
import type { CumulativeInstance } from './instance.js';
import { auto as autoForOne } from './one/auto.js';
import { dp } from './one/dp.js';
import { fptas } from './one/fptas.js';
import { auto as autoForSeveral } from './several/auto.js';

const only = {
  variant: 'exactly one maintenance, with no maintenanceLimit',
  accepts: ({ limit }: CumulativeInstance): boolean => limit === undefined,
};

export const algorithms: readonly Algorithm<CumulativeInstance>[] = [
  {
    name: 'auto',
    description:
      'Searches for the best jobs to run before and after each maintenance, and improves its bound as it goes.',
    guarantee: 'Optimal if it completes, or within 1 + epsilon where that is set. Otherwise the ratio it has proven.',
    briefJobs: 100,
    run(instance: CumulativeInstance, search: Search): void {
      if (instance.limit === undefined) autoForOne(instance, search);
      else autoForSeveral(instance, search, instance.limit);
    },
  },
  {
    name: 'dp',
    description:
      'Finds the best schedule for each amount of work before the maintenance. Its time and memory can grow with the total work.',
    guarantee: 'Optimal, if it runs to its end.',
    only,
    briefJobs: 100,
    run: dp,
  },
  {
    name: 'fptas',
    description:
      'The approximation schemes of Kellerer, Rustogi and Strusevich: Eps1 for a constant maintenance, Eps2 for a growing one.',
    guarantee: 'Within 1 + epsilon of the optimum, if it runs to its end.',
    only,
    run: fptas,
  },
];
