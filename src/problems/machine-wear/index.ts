/**
 * Machine wear: each job lowers the machine's level, and maintenance restores it. Read:
 *
 * - `schema.ts` and `instance.ts`: the request, and the same in whole steps, with the paper's symbols.
 * - `timeline.ts`: the rules. `cuts.ts`: the best places for maintenance in a fixed order.
 * - `orders.ts`, `special-cases.ts`, `bounds.ts` and `ssf-spt.ts`: what sorting alone gives for total completion time.
 * - `algorithms.ts` and `auto.ts`, which hand each variant to its folder: `partial/`, `full/` or `makespan/`.
 */
import type { Plan } from '../../kernel/plan.js';
import type { Chart } from '../../model/chart.js';
import type { Orders } from '../../model/jobs.js';
import type { Problem } from '../../model/problem.js';
import { singleMachine } from '../../model/single-machine/index.js';
import { algorithms } from './algorithms.js';
import { placeMaintenance } from './cuts.js';
import { examples } from './examples.js';
import { prepare, type WearInstance } from './instance.js';
import { jobFields, parameters, type WearParameters } from './schema.js';
import { timeline } from './timeline.js';

export const machineWear = {
  name: 'machine-wear' as const,
  title: 'Machine wear',
  description: 'Each job wears the machine or its tool by a known amount, and restoring it takes time.',
  notation: '1|pMA|ΣCj, 1|fMA|ΣCj, 1|pMA|Cmax, 1|fMA|Cmax',
  source: 'Luo, Xu, Tong and Lin, on single-machine scheduling with job-dependent machine deterioration',
  jobFields,
  parameters,
  examples,
  algorithms,
  prepare,
  ...singleMachine({ timeline, placeMaintenance }),
  chart: ({ maxLevel, initialLevel = maxLevel }: WearParameters & Orders): Chart => ({
    levels: { maximum: maxLevel, initial: initialLevel },
  }),
} satisfies Problem<WearParameters, WearInstance, Plan>;
