import { MillwrightError } from '../kernel/errors.js';
import type { Problem } from '../model/problem.js';
import { boundedDeterioration } from './bounded-deterioration/index.js';
import { cumulativeDeterioration } from './cumulative-deterioration/index.js';
import { machineWear } from './machine-wear/index.js';
import { periodicMaintenance } from './periodic-maintenance/index.js';
import { workCenter } from './work-center/index.js';

const registered = [
  periodicMaintenance,
  machineWear,
  cumulativeDeterioration,
  boundedDeterioration,
  workCenter,
] as const;

/** Each problem with its exact field types, from which the exported request types derive. */
export type RegisteredProblem = (typeof registered)[number];
export type ProblemName = RegisteredProblem['name'];

export const problems: readonly Problem[] = registered;

export function problemNamed(name: string): Problem {
  const problem = problems.find((candidate) => candidate.name === name);
  if (problem !== undefined) return problem;
  const known = problems.map((candidate) => candidate.name).join(', ');
  throw new MillwrightError(404, 'unknown-problem', `There is no problem ${JSON.stringify(name)}. There are ${known}.`);
}
