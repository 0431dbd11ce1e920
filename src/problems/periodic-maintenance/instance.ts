import type { Intake } from '../../model/intake.js';
import type { Instance } from '../../model/problem.js';
import type { PeriodicParameters } from './schema.js';

/** All times are whole steps below 2^53. Their sums may pass it. */
export interface PeriodicInstance extends Instance {
  /** p */
  readonly time: Float64Array;
  /** T */
  readonly period: number;
  /** t */
  readonly maintenance: number;
}

export function prepare({ workPeriod, maintenanceDuration }: PeriodicParameters, intake: Intake): PeriodicInstance {
  const times = intake.grid('processingTime', { workPeriod, maintenanceDuration });
  intake.refuseAbove('job-exceeds-period', 'processingTime', times, 'workPeriod');
  return {
    count: intake.count,
    objective: 'makespan',
    scale: times.scale,
    integral: true,
    whole: times.scale === 1,
    time: times.jobs,
    period: times.parameters.workPeriod,
    maintenance: times.parameters.maintenanceDuration,
  };
}
