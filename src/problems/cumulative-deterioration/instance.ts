import type { Intake } from '../../model/intake.js';
import type { Instance } from '../../model/problem.js';
import type { CumulativeParameters } from './schema.js';

/** Processing times are whole steps below 2^53. Nothing else is rounded. */
export interface CumulativeInstance extends Instance {
  /** p */
  readonly time: Float64Array;
  /** A */
  readonly factor: Float64Array;
  /** B, for each step of work */
  readonly rate: number;
  /** β, in steps */
  readonly maintenance: number;
  /** α */
  readonly growth: number;
  /** The most maintenances allowed, or undefined where exactly one must run. */
  readonly limit: number | undefined;
}

export function prepare(parameters: CumulativeParameters, intake: Intake): CumulativeInstance {
  const { deteriorationRate, maintenanceDuration, maintenanceGrowth: growth = 0 } = parameters;
  const { scale, jobs: time } = intake.grid('processingTime', {});
  const factor = intake.column('baseFactor', 1);
  const rate = deteriorationRate / scale;
  const maintenance = maintenanceDuration * scale;
  const integral = [rate, maintenance, growth].every(Number.isInteger) && factor.every(Number.isInteger);
  const whole = integral && scale === 1;
  return {
    count: intake.count,
    objective: 'makespan',
    scale,
    integral,
    whole,
    time,
    factor,
    rate,
    maintenance,
    growth,
    limit: parameters.maintenanceLimit,
  };
}
