import type { TProperties } from 'typebox';
import type { Warning } from '../kernel/errors.js';
import type { Plan } from '../kernel/plan.js';
import type { Arithmetic, Search } from '../kernel/search.js';
import type { Intake } from './intake.js';
import type { Timeline } from './timeline.js';

export type ObjectiveName = 'makespan' | 'totalCompletionTime';

/** A request in solver units. It is plain data and typed arrays, so that it crosses to a worker cheaply. */
export interface Instance extends Arithmetic {
  readonly count: number;
  readonly objective: ObjectiveName;
  /** Solver time units in one of the caller's. */
  readonly scale: number;
}

export interface Algorithm<I extends Instance = Instance> {
  readonly name: string;
  readonly description: string;
  readonly guarantee: string;
  /** Takes O(n log n) and never ticks, so a small request may run it on the calling thread. */
  readonly fast?: boolean;
  /** Present where the algorithm suits only some variants of the problem. */
  readonly only?: { readonly variant: string; accepts(instance: I): boolean };
  run(instance: I, search: Search): void | Promise<void>;
}

export interface Example {
  readonly name: string;
  readonly summary: string;
  readonly request: { readonly jobs: readonly object[]; readonly [field: string]: unknown };
}

/** Everything the service knows about one problem. Routes, OpenAPI, the catalogue and the page derive from it. */
export interface Problem<Parameters = unknown, I extends Instance = Instance> {
  readonly name: string;
  readonly title: string;
  /** When to use it, in a planner's words. */
  readonly description: string;
  readonly notation: string;
  readonly source: string;
  /** What a job has besides `id`, `processingTime` and `quantity`. All are numbers. */
  readonly jobFields: TProperties;
  readonly parameters: TProperties;
  readonly examples: readonly Example[];
  readonly algorithms: readonly Algorithm<I>[];
  /** What the Gantt chart brings out: a row for each period, the level as a curve, or the time lost to deterioration. */
  readonly chart: 'periods' | 'level' | 'deterioration';
  /** Checks what a schema cannot, and converts to solver units. */
  prepare(parameters: Parameters, intake: Intake): I;
  /** Times any plan, or throws `BrokenRule`. Every reported figure comes from here. */
  timeline(instance: I, plan: Plan, entries?: Timeline): Timeline;
  /** The best places for maintenance in a fixed order. Absent where the problem has no maintenance. */
  placeMaintenance?(instance: I, order: Int32Array): Plan;
  /** Remarks on a finished schedule whose objective is `value`, in solver units. */
  remarks?(instance: I, value: number): Warning[];
}
