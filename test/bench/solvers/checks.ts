// Holds every answer against our timeline and against every other answer.
import type { Instance, Problem } from '../../../src/model/problem.js';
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
  problem: Pick<Problem, 'timeline'>,
  instance: Instance,
  answer: PeerAnswer,
): Omit<Measured, 'solver'> {
  const { plan, objective, optimal, ms } = answer;
  const { scale, count } = instance;
  const claims = { bound: Math.max(0, answer.bound) / scale, rounding: answer.rounding / scale, optimal, ms };
  if (plan === undefined) return claims;
  if (plan.order.length !== count || plan.order.toSorted().some((job, place) => job !== place)) {
    return { ...claims, fault: 'its plan does not run each job once' };
  }
  try {
    const value = problem.timeline(instance, plan).value(instance.objective);
    const excess = optimal ? Math.abs(value - objective) : value - objective;
    const agrees = excess <= answer.rounding + peerSlack(value);
    const fault = agrees ? undefined : `it reports ${objective / scale}, but its plan takes ${value / scale}`;
    return { ...claims, value: value / scale, fault };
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
