/**
 * The makespan. Read `closed-form.ts` for the cases that need no search, and `last-batch.ts` for how the rest becomes
 * subset-sum, with `bounds.ts` for its bound and `batches.ts` for its schedule. `auto.ts`, `dp.ts` and `fptas.ts` each
 * solve that subset-sum in their own way.
 */
import type { Algorithm } from '../../../model/problem.js';
import type { WearInstance } from '../instance.js';
import { dp } from './dp.js';
import { fptas } from './fptas.js';

export { makespanAuto } from './auto.js';

const only = {
  variant: 'full maintenance and the makespan',
  accepts: ({ mode, objective }: WearInstance): boolean => mode === 'full' && objective === 'makespan',
};

export const makespanAlgorithms: readonly Algorithm<WearInstance>[] = [
  {
    name: 'dp',
    description: 'Lists every wear that the last batch can have. Its time and memory grow with maxLevel.',
    guarantee: 'Optimal, if it runs to its end.',
    only,
    run: dp,
  },
  {
    name: 'fptas',
    description: 'The same list, thinned so that its size depends on epsilon and not on maxLevel.',
    guarantee: 'Within 1 + epsilon of the optimum, if it runs to its end.',
    only,
    run: fptas,
  },
];
