import type { Instance } from '../../model/problem.js';

/** Processing times and the start are whole steps below 2^53. Rates are never rounded. */
export interface BoundedInstance extends Instance {
  /** a */
  readonly time: Float64Array;
  /** w */
  readonly rate: Float64Array;
  /** d */
  readonly start: number;
  /** D − d, in whole steps; infinite where there is no cap. */
  readonly window: number;
}
