/**
 * One machine that stops at fixed intervals. Read its parts in this order:
 *   - `schema.ts`, `instance.ts`: the request, and its times in whole steps.
 *   - `timeline.ts`: the rules.
 *   - `jobs.ts`: jobs as items and periods as bins.
 *   - `bounds.ts`, `lpt.ts`: quick bounds, and the paper's algorithm.
 *   - `auto.ts`: the exact search, which is the bin packing in `kernel/packing/`.
 */
import type { Plan } from '../../kernel/plan.js';
import type { Chart } from '../../model/chart.js';
import type { Orders } from '../../model/jobs.js';
import type { Problem } from '../../model/problem.js';
import { singleMachine } from '../../model/single-machine/index.js';
import { algorithms } from './algorithms.js';
import { examples } from './examples.js';
import { type PeriodicInstance, prepare } from './instance.js';
import { jobFields, type PeriodicParameters, parameters } from './schema.js';
import { placeMaintenance, timeline } from './timeline.js';

export const periodicMaintenance = {
  name: 'periodic-maintenance' as const,
  title: 'Periodic maintenance',
  description: 'The machine stops for service at fixed intervals, and no job may run across a stop.',
  notation: '1|nr-pm|Cmax',
  source: 'Ji, He and Cheng, "Single-machine scheduling with periodic maintenance to minimize makespan"',
  jobFields,
  parameters,
  examples,
  algorithms,
  prepare,
  ...singleMachine({ timeline, placeMaintenance }),
  chart: ({ workPeriod }: PeriodicParameters & Orders): Chart => ({ period: workPeriod }),
} satisfies Problem<PeriodicParameters, PeriodicInstance, Plan>;
