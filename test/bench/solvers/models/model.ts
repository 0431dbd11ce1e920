// A minimisation model in a form that both peers read.
import type { Plan } from '../../../../src/kernel/plan.js';
import type { ShopPlan } from '../../../../src/problems/work-center/model/plan.js';

export type PeerName = 'highs' | 'cp-sat';
export type Term = readonly [variable: number, coefficient: number];

export interface Variable {
  readonly lower: number;
  readonly upper: number;
  readonly cost: number;
  /** CP-SAT takes every variable as whole, so a model built for it must allow that. */
  readonly whole: boolean;
  /** For CP-SAT only: the ranges that it may lie in, as first, last, first, last and so on. */
  readonly domain?: readonly number[];
}

export interface Row {
  readonly lower: number;
  readonly terms: readonly Term[];
  readonly upper: number;
}

const MOST_VARIABLES = 250_000;

/** There is no sensible model to give a peer. The message says why. */
export class NoModel extends Error {}

export class Model {
  readonly variables: Variable[] = [];
  readonly rows: Row[] = [];
  /** For CP-SAT only. */
  readonly squares: { readonly square: number; readonly of: number }[] = [];
  /** For CP-SAT only: constraints in its own form, and the values that its search starts from. */
  readonly constraints: object[] = [];
  readonly hints = new Map<number, number>();

  continuous(lower: number, upper: number, cost = 0): number {
    return this.add({ lower, upper, cost, whole: false });
  }

  integer(lower: number, upper: number, cost = 0): number {
    return this.add({ lower, upper, cost, whole: true });
  }

  binary(cost = 0): number {
    return this.integer(0, 1, cost);
  }

  among(ranges: readonly (readonly [first: number, last: number])[]): number {
    const domain = ranges.flat();
    return this.add({ lower: domain[0], upper: domain[domain.length - 1], cost: 0, whole: true, domain });
  }

  hinted(variable: number, value: number): number {
    this.hints.set(variable, value);
    return variable;
  }

  /** Gives the number by which other constraints refer to this one. */
  constrain(constraint: object): number {
    return this.constraints.push(constraint) - 1;
  }

  between(lower: number, terms: readonly Term[], upper: number): void {
    this.rows.push({ lower, terms: terms.filter(([, coefficient]) => coefficient !== 0), upper });
  }

  equal(terms: readonly Term[], value: number): void {
    this.between(value, terms, value);
  }

  atLeast(terms: readonly Term[], value: number): void {
    this.between(value, terms, Infinity);
  }

  atMost(terms: readonly Term[], value: number): void {
    this.between(-Infinity, terms, value);
  }

  private add(variable: Variable): number {
    if (this.variables.length === MOST_VARIABLES) {
      throw new NoModel(`the model has over ${MOST_VARIABLES.toLocaleString('en')} variables`);
    }
    return this.variables.push(variable) - 1;
  }
}

export interface Formulation {
  readonly model: Model;
  /** The schedule's value, in solver units, for a value of the model's objective. It never falls as that rises. */
  scheduleValue(objective: number): number;
  planOf(values: ArrayLike<number>): Plan | ShopPlan;
  /** For HiGHS: rows that the model leaves out until a solution breaks one. None means that the solution stands. */
  cutsAt?(values: ArrayLike<number>): Row[];
  /** For HiGHS: settings that suit this model. */
  readonly options?: Readonly<Record<string, string>>;
  /** For CP-SAT: costs are rounded to multiples of this. The default is 1. */
  readonly costStep?: number;
  /** For CP-SAT: the most that whole variables can add to a schedule's value. */
  readonly rounding?: number;
}

/** What a peer says, in solver units. */
export interface PeerAnswer {
  readonly plan: Plan | ShopPlan | undefined;
  readonly objective: number;
  /** Already lowered by `rounding`. */
  readonly bound: number;
  /** The most that scaling to integers can have moved a schedule's value. */
  readonly rounding: number;
  readonly optimal: boolean;
  readonly ms: number;
}

export type Peer = (formulation: Formulation, limitMs: number) => PeerAnswer | Promise<PeerAnswer>;

export const sumOf = (variables: readonly number[], weights?: ArrayLike<number>): Term[] =>
  variables.map((variable, index) => [variable, weights?.[index] ?? 1]);

export const isSet = (value: number): boolean => value > 0.5;

/** The plan that runs the batches in turn, with a maintenance before each but the first. */
export function planOfBatches(batches: readonly (readonly number[])[]): Plan {
  return {
    order: Int32Array.from(batches.flat()),
    maintenanceBefore: Uint8Array.from(
      batches.flatMap((jobs, batch) => jobs.map((_, place) => Number(batch > 0 && place === 0))),
    ),
  };
}

/** The jobs whose variable is 1, and the others. */
export function splitBy(chosen: readonly number[], values: ArrayLike<number>): [number[], number[]] {
  const jobs = [...chosen.keys()];
  return [jobs.filter((job) => isSet(values[chosen[job]])), jobs.filter((job) => !isSet(values[chosen[job]]))];
}
