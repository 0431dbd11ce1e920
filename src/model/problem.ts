import type { TProperties } from 'typebox';
import type { Warning } from '../kernel/errors.js';
import type { Plan } from '../kernel/plan.js';
import type { Arithmetic, Search } from '../kernel/search.js';
import { tidy } from '../kernel/tidy.js';
import type { Chart } from './chart.js';
import type { Intake } from './intake.js';
import type { JobList, Orders, QuantityMode } from './jobs.js';
import type { Report } from './report.js';

export type ObjectiveName = 'makespan' | 'totalCompletionTime' | 'totalTardiness' | 'lateJobs';

/** A request in solver units. It is plain data and typed arrays, so that it crosses to a worker cheaply. */
export interface Instance extends Arithmetic {
  readonly count: number;
  readonly objective: ObjectiveName;
  /** Solver units of the objective in `grain` of the caller's. */
  readonly scale: number;
  /** A whole number, by default 1. It lets a solver count in minutes where the caller gave multiples of 60 seconds. */
  readonly grain?: number;
}

/** A value or a bound in the caller's units. */
export function callersValue({ scale, grain = 1 }: Pick<Instance, 'scale' | 'grain'>, steps: number): number {
  return tidy((steps * grain) / scale);
}

export interface Algorithm<I extends Instance = Instance, P = Plan> {
  readonly name: string;
  readonly description: string;
  readonly guarantee: string;
  /**
   * Up to this many jobs, the service may try a short search outside the solver threads, even on its main thread. Give
   * it only where the steps between ticks are then short, and the problem's `prepare` and `report` take O(n log n).
   */
  readonly briefJobs?: number;
  /** Present where the algorithm suits only some variants of the problem. */
  readonly only?: { readonly variant: string; accepts(instance: I): boolean };
  run(instance: I, search: Search<P>): void | Promise<void>;
}

export interface Example {
  readonly name: string;
  readonly summary: string;
  readonly request: { readonly jobs: readonly object[]; readonly [field: string]: unknown };
}

/** Everything the service knows about one problem. Routes, OpenAPI, the catalogue and the page derive from it. */
export interface Problem<Parameters = unknown, I extends Instance = Instance, P = unknown> {
  readonly name: string;
  readonly title: string;
  /** When to use it, in a planner's words. */
  readonly description: string;
  readonly notation: string;
  readonly source: string;
  /** Which of the two shapes its answers have. */
  readonly environment: 'single-machine' | 'shop';
  /** What a quantity means unless the request says otherwise. */
  readonly quantityMode: QuantityMode;
  /** What a job has besides `id`, `processingTime`, `quantity` and `data`. */
  readonly jobFields: TProperties;
  readonly parameters: TProperties;
  /** The fields in which `evaluate` takes the caller's own plan. */
  readonly planFields: TProperties;
  readonly examples: readonly Example[];
  readonly algorithms: readonly Algorithm<I, P>[];
  /** Checks what a schema cannot, and converts to solver units. */
  prepare(parameters: Parameters, intake: Intake): I;
  /** A plan's objective in solver units, by the same timing as `report`. It throws for a plan that breaks a rule. */
  measure(instance: I, plan: P): number;
  /** Times a plan. Every reported figure comes from here. */
  report(instance: I, plan: P, jobs: JobList): Report;
  /** Reads the request's `planFields`, and refuses a plan that breaks a rule. */
  givenPlan(instance: I, request: object, jobs: JobList): P;
  /** What the Gantt chart shows besides the entries, for a schedule that ends at `end`. */
  chart(request: Parameters & Orders, end: number): Chart;
  /** Remarks on a finished schedule whose objective is `value`, in solver units. */
  remarks?(instance: I, value: number): Warning[];
}
