// Cumulative deterioration: jobs slow down with the work since the last maintenance. Read in this order:
//   - `schema.ts`, `instance.ts` and `timeline.ts`: the request, its numbers, and how a plan is timed;
//   - `bounds.ts`: the simplest bound, and the rounding margin of all the others;
//   - `one/`, from its `auto.ts`: the paper's problem, with exactly one maintenance;
//   - `several/`, from its `auto.ts`: up to `maintenanceLimit` of them.
import type { Plan } from '../../kernel/plan.js';
import type { Chart } from '../../model/chart.js';
import { normalTimesOf, type Orders } from '../../model/jobs.js';
import type { Problem } from '../../model/problem.js';
import { singleMachine } from '../../model/single-machine/index.js';
import { algorithms } from './algorithms.js';
import { examples } from './examples.js';
import { type CumulativeInstance, prepare } from './instance.js';
import { placeOne } from './one/cut.js';
import { remarks } from './remarks.js';
import { type CumulativeParameters, jobFields, parameters } from './schema.js';
import { placeSeveral } from './several/cuts.js';
import { timeline } from './timeline.js';

function placeMaintenance(instance: CumulativeInstance, order: Int32Array): Plan {
  return instance.limit === undefined ? placeOne(instance, order) : placeSeveral(instance, order, instance.limit);
}

export const cumulativeDeterioration = {
  name: 'cumulative-deterioration' as const,
  title: 'Cumulative deterioration',
  description: 'The machine slows down the more work it has done, and a maintenance makes it as good as new.',
  notation: '1|Cumu, MP(α)|Cmax',
  source:
    'Kellerer, Rustogi and Strusevich, "Approximation schemes for scheduling on a single machine subject to cumulative deterioration and maintenance"',
  jobFields,
  parameters,
  examples,
  algorithms,
  prepare,
  ...singleMachine({ timeline, placeMaintenance }),
  chart: (request: Orders): Chart => ({ normalTimes: normalTimesOf(request, (job) => Number(job.baseFactor ?? 1)) }),
  remarks,
} satisfies Problem<CumulativeParameters, CumulativeInstance, Plan>;
