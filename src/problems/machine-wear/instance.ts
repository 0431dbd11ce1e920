import { gcd, largest } from '../../kernel/arrays.js';
import { impossible } from '../../kernel/errors.js';
import { isExact } from '../../kernel/exact.js';
import { toGrid } from '../../kernel/grid.js';
import type { Intake } from '../../model/intake.js';
import type { Instance } from '../../model/problem.js';
import type { WearParameters } from './schema.js';

/** Times and levels are whole steps below 2^53, each on a grid of its own. Their sums may pass it. */
export interface WearInstance extends Instance {
  /** p */
  readonly time: Float64Array;
  /** δ */
  readonly wear: Float64Array;
  /** M */
  readonly maxLevel: number;
  /** L */
  readonly initialLevel: number;
  /** r: the time steps it takes to restore one level step. Whole where `integral` is set. */
  readonly restoreTime: number;
  /** Level steps in one of the caller's units. */
  readonly levelScale: number;
  readonly mode: 'partial' | 'full';
}

/** Keeps every product of a rate, a level and a count of jobs well inside the range of a double. */
const RATE_RANGE = 1e100;

export function prepare(parameters: WearParameters, intake: Intake): WearInstance {
  const { maxLevel, initialLevel = maxLevel, maintenanceTimePerUnit: rate = 1 } = parameters;
  const levels = intake.grid('wear', { maxLevel, initialLevel });
  if (levels.parameters.initialLevel > levels.parameters.maxLevel) {
    const message = `initialLevel is ${initialLevel}, above the maxLevel of ${maxLevel}.`;
    throw impossible('level-exceeds-maximum', '/initialLevel', message);
  }
  intake.refuseAbove('wear-exceeds-maximum', 'wear', levels, 'maxLevel');
  if (rate > RATE_RANGE || rate < 1 / RATE_RANGE) {
    const message = `maintenanceTimePerUnit is ${rate}, outside the range from ${1 / RATE_RANGE} to ${RATE_RANGE} that can be computed with.`;
    throw impossible(rate > 1 ? 'number-too-large' : 'number-too-small', '/maintenanceTimePerUnit', message);
  }
  const times = intake.grid('processingTime', {});
  const exact = exactUnit(times.scale, levels.scale, rate, largest(times.jobs));
  const scale = exact?.scale ?? times.scale;
  return {
    count: intake.count,
    objective: parameters.objective ?? 'totalCompletionTime',
    scale,
    integral: exact !== undefined,
    whole: times.scale === 1 && levels.scale === 1 && Number.isInteger(rate),
    time: times.jobs.map((steps) => steps * (scale / times.scale)),
    wear: levels.jobs,
    ...levels.parameters,
    restoreTime: exact?.restoreTime ?? (rate * scale) / levels.scale,
    levelScale: levels.scale,
    mode: parameters.maintenanceMode ?? 'partial',
  };
}

/** Σδ − level. Counting up from −level keeps it exact wherever the result is below 2^53. */
export function wearBeyond({ wear }: WearInstance, level: number): number {
  let excess = -level;
  for (let job = 0; job < wear.length; job++) excess += wear[job];
  return excess;
}

/** A time unit in which both the jobs and the restoring of one level step take whole numbers, if there is one. */
function exactUnit(
  timeScale: number,
  levelScale: number,
  rate: number,
  longest: number,
): { scale: number; restoreTime: number } | undefined {
  if (!isExact(rate)) return undefined;
  const fraction = toGrid(Float64Array.of(rate));
  if (fraction.steps[0] / fraction.scale !== rate || !isExact(fraction.scale * levelScale)) return undefined;
  const shared = gcd(fraction.steps[0], fraction.scale * levelScale);
  const denominator = (fraction.scale * levelScale) / shared;
  const refinement = denominator / gcd(denominator, timeScale);
  const scale = timeScale * refinement;
  const restoreTime = (fraction.steps[0] / shared) * (scale / denominator);
  return isExact(Math.max(scale, restoreTime, longest * refinement)) ? { scale, restoreTime } : undefined;
}
