// Bounded deterioration: jobs take longer the later they start. Read in this order:
//   - `schema.ts`, `instance.ts`, `prepare.ts` and `timeline.ts`: the request, its numbers, and how a plan is timed;
//   - `labelling.ts`: a schedule as a label for each job, which is what every solver chooses;
//   - `bounds.ts`, `start.ts` and `incumbent.ts`: the first bounds and schedules, and the standard to beat;
//   - `auto.ts`: `subsets.ts` for a few jobs, and otherwise `search/`, from its `branch-and-bound.ts`;
//   - `dp.ts` and `fptas.ts`: Wan's algorithms, which share `restricted.ts` and the parts in `search/`.
import type { Plan } from '../../kernel/plan.js';
import type { Chart } from '../../model/chart.js';
import { normalTimesOf, type Orders } from '../../model/jobs.js';
import type { Problem } from '../../model/problem.js';
import { singleMachine } from '../../model/single-machine/index.js';
import { algorithms } from './algorithms.js';
import { examples } from './examples.js';
import type { BoundedInstance } from './instance.js';
import { prepare } from './prepare.js';
import { type BoundedParameters, jobFields, parameters } from './schema.js';
import { timeline } from './timeline.js';

export const boundedDeterioration = {
  name: 'bounded-deterioration' as const,
  title: 'Bounded deterioration',
  description: 'Jobs take longer the later they start, as when hot material cools, up to an optional cap.',
  notation: '1|pj = aj + wj·max(0, min(sj, D) − d)|Cmax',
  source: 'Wan, "A note on a fully polynomial-time approximation scheme for minimizing makespan of deteriorating jobs"',
  jobFields,
  parameters,
  examples,
  algorithms,
  prepare,
  ...singleMachine({ timeline }),
  chart: ({ deteriorationStart, deteriorationEnd, ...orders }: BoundedParameters & Orders): Chart => ({
    normalTimes: normalTimesOf(orders, () => 1),
    markers: [
      { time: deteriorationStart, label: 'Deterioration starts' },
      ...(deteriorationEnd === undefined ? [] : [{ time: deteriorationEnd, label: 'Deterioration is capped' }]),
    ],
  }),
} satisfies Problem<BoundedParameters, BoundedInstance, Plan>;
