/**
 * One stage of a real shop. Read its parts in this order:
 *   - `schema.ts`: the request.
 *   - `calendar/`: when a machine is open, and its maintenances, unrolled on demand.
 *   - `model/`: the instance, a plan, and the rules that time it (`cursor.ts`).
 *   - `intake/`: from a request to an instance, with every refusal.
 *   - `auto.ts`: the one algorithm, which names the phases of the search.
 */
import type { Problem } from '../../model/problem.js';
import { auto } from './auto.js';
import { chart } from './chart.js';
import { examples } from './examples.js';
import { givenPlan } from './given-plan.js';
import { prepare } from './intake/prepare.js';
import type { ShopInstance } from './model/instance.js';
import type { ShopPlan } from './model/plan.js';
import { report } from './model/report.js';
import { measure } from './model/timeline.js';
import { jobFields, parameters, planFields, type ShopRequest } from './schema.js';

export const workCenter = {
  name: 'work-center' as const,
  title: 'Work center',
  description: 'Orders with due dates and setups, on machines that have shifts, holidays, maintenance and services.',
  notation: 'Qm|rj, Mj, sfg, calendars|Cmax, ΣwjCj, ΣwjTj, ΣwjUj',
  source:
    'The bounds follow Tanaka, Fujikuma and Araki, "An exact algorithm for single-machine scheduling without machine idle time"',
  environment: 'shop' as const,
  quantityMode: 'lot',
  jobFields,
  parameters,
  planFields,
  examples,
  algorithms: [
    {
      name: 'auto',
      description: 'Improves the plan and the bound in turns, until they meet or time runs out.',
      guarantee: 'The proven ratio, and never worse than the order as listed or earliest due date first.',
      run: auto,
    },
  ],
  prepare,
  measure,
  report,
  givenPlan,
  chart,
} satisfies Problem<ShopRequest, ShopInstance, ShopPlan>;
