import type { Instance } from '../../../../src/model/problem.js';
import type { BoundedInstance } from '../../../../src/problems/bounded-deterioration/instance.js';
import type { CumulativeInstance } from '../../../../src/problems/cumulative-deterioration/instance.js';
import type { WearInstance } from '../../../../src/problems/machine-wear/instance.js';
import type { PeriodicInstance } from '../../../../src/problems/periodic-maintenance/instance.js';
import type { ShopData } from '../../../../src/problems/work-center/model/instance.js';
import { labels } from './bounded.js';
import { twoGroups } from './cumulative.js';
import { type Formulation, NoModel, type PeerName } from './model.js';
import { arcFlow } from './periodic-arc-flow.js';
import { assignment } from './periodic-assignment.js';
import { OpenShop } from './shop.js';
import { intervals } from './shop-intervals.js';
import { timeIndexed } from './shop-time-indexed.js';
import { lastBatch } from './wear-knapsack.js';
import { positions } from './wear-positions.js';

/** Arc flow is the quicker model, except for CP-SAT on few jobs and where a long period makes its graph huge. */
function periodic(instance: PeriodicInstance, peer: PeerName): Formulation {
  const suitsAssignment = (peer === 'cp-sat' && instance.count <= 20) || instance.period > 5000;
  return suitsAssignment ? assignment(instance) : arcFlow(instance);
}

/** Throws `NoModel` where the model would be too large, or would have nothing to decide. */
export function formulate(problem: string, instance: Instance, peer: PeerName): Formulation {
  switch (problem) {
    case 'periodic-maintenance':
      return periodic(instance as PeriodicInstance, peer);
    case 'machine-wear':
      return (instance.objective === 'makespan' ? lastBatch : positions)(instance as WearInstance);
    case 'cumulative-deterioration':
      return twoGroups(instance as CumulativeInstance, peer);
    case 'bounded-deterioration':
      return labels(instance as BoundedInstance, peer);
    case 'work-center':
      return (peer === 'highs' ? timeIndexed : intervals)(new OpenShop(instance as ShopData));
    default:
      throw new NoModel(`no model is written for ${problem}`);
  }
}
