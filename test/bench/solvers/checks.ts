// Holds every answer against our timeline and against every other answer.
import { callersValue, type Instance, type Problem } from '../../../src/model/problem.js';
import type { PeerAnswer } from './models/model.js';

/** One solver's result on one case, in the caller's units. It is plain JSON, so that it can be saved. */
export interface Measured {
  readonly solver: string;
  /** By our timeline. Absent if the solver found no schedule. */
  readonly value?: number;
  readonly bound: number;
  readonly rounding: number;
  readonly optimal: boolean;
  readonly ms: number;
  readonly peakBytes?: number;
  readonly note?: string;
  /** What is wrong with the answer by itself. */
  readonly fault?: string;
}

export type Result = Measured | { readonly solver: string; readonly skipped: string };

export const isPeer = (solver: string): boolean => solver === 'highs' || solver === 'cp-sat';
export const isMeasured = (result: Result): result is Measured => !('skipped' in result);

/** Our own allowance where inputs have decimals. */
const OUR_TOLERANCE = 1e-9;
/** What a peer's floating-point objective and bound may be off by. */
const PEER_TOLERANCE = 1e-7;

/** How far a figure of ours may pass another before it counts as above it. */
export const ourSlack = (value: number, { whole }: Instance): number => (whole ? 0 : OUR_TOLERANCE * value);

export const peerSlack = (value: number): number => PEER_TOLERANCE * value;

/** Times an answer's plan. Short of the optimum a model's variables may have slack, so its schedule may end sooner. */
export function judge(
  problem: Pick<Problem, 'measure'>,
  instance: Instance,
  answer: PeerAnswer,
): Omit<Measured, 'solver'> {
  const { plan, objective, optimal, ms } = answer;
  const inUnits = (steps: number): number => callersValue(instance, steps);
  const claims = { bound: inUnits(Math.max(0, answer.bound)), rounding: inUnits(answer.rounding), optimal, ms };
  if (plan === undefined) return claims;
  const jobs = 'order' in plan ? plan.order : plan.steps.filter((step) => step >= 0);
  if (jobs.length !== instance.count || jobs.toSorted().some((job, place) => job !== place)) {
    return { ...claims, fault: 'its plan does not run each job once' };
  }
  try {
    const value = problem.measure(instance, plan);
    if (value === Infinity) return { ...claims, fault: 'its plan breaks a rule: a job finds no place' };
    const excess = optimal ? Math.abs(value - objective) : value - objective;
    const agrees = excess <= answer.rounding + peerSlack(value);
    const fault = agrees ? undefined : `it reports ${inUnits(objective)}, but its plan takes ${inUnits(value)}`;
    return { ...claims, value: inUnits(value), fault };
  } catch (error) {
    return { ...claims, fault: `its plan breaks a rule: a job ${(error as Error).message}` };
  }
}

/** Each answer's own fault, and each bound that some schedule beats. */
export function disagreements(results: readonly Result[], instance: Instance): string[] {
  const measured = results.filter(isMeasured);
  return measured.flatMap(({ solver, bound, fault }) => {
    const slack = isPeer(solver) ? peerSlack(bound) : ourSlack(bound, instance);
    const better = measured.find(({ value = Infinity }) => value < bound - slack);
    return [
      ...(fault === undefined ? [] : [`${solver}: ${fault}`]),
      ...(better ? [`the bound ${bound} of ${solver} is above the schedule ${better.value} of ${better.solver}`] : []),
    ];
  });
}
