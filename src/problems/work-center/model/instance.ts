import type { Instance } from '../../../model/problem.js';
import type { Span, TimeBase } from '../calendar/spans.js';
import type { ShopPlan } from './plan.js';

/** The family of a job that shares it with no other, and of a machine that is set up for nothing. */
export const NO_FAMILY = -1;

/** Spans that machines may share. The shop's own breaks and maintenance come on top. */
export interface CalendarData {
  readonly available: number;
  /** Absent where the machine is always open. */
  readonly shifts: readonly Span[] | undefined;
  readonly breaks: readonly Span[];
  readonly maintenance: readonly Span[];
}

export interface MachineData {
  readonly id: string;
  /** Where the request gives the length of its service. */
  readonly servicePointer: string;
  /** An index into `calendars`. */
  readonly calendar: number;
  /** What a job's `time` is divided by to give steps of run time here, and steps of wear by default. */
  readonly runDivisor: number;
  readonly wearDivisor: number;
  /** Infinite where it needs no service. */
  readonly serviceInterval: number;
  readonly serviceDuration: number;
  readonly initialWear: number;
  readonly initialFamily: number;
}

/**
 * A work center as plain data. Times are whole steps, as coarse as the request allows, so that minutes given as seconds
 * or as decimal hours make the same instance. Wear is in whole steps of its own. `Shop` brings it to life.
 */
export interface ShopData extends Instance {
  readonly base: TimeBase;
  readonly wearUnit: Pick<TimeBase, 'scale' | 'grain'>;
  /** The processing time in the caller's unit. Use `Machine.runTime`. */
  readonly time: Float64Array;
  readonly release: Float64Array;
  /** Infinite where there is none. It may be negative. */
  readonly due: Float64Array;
  /** Whole numbers where `integral` is set. */
  readonly weight: Float64Array;
  readonly setup: Float64Array;
  /** −1 where it is the run time. Use `Machine.wearOf`. */
  readonly wear: Float64Array;
  readonly canPause: Uint8Array;
  /** Below `families`, or `NO_FAMILY`. A family that can make no difference to any setup is left out. */
  readonly family: Int32Array;
  readonly families: number;
  /** By from × `families` + to. */
  readonly changeovers: ReadonlyMap<number, number>;
  /** For each job, an index into `eligible`. */
  readonly group: Int32Array;
  /** For each group of jobs, by machine: 1 where the request lets it run them. */
  readonly eligible: readonly Uint8Array[];
  readonly machines: readonly MachineData[];
  readonly calendars: readonly CalendarData[];
  readonly breaks: readonly Span[];
  readonly maintenance: readonly Span[];
}

export interface ShopInstance extends ShopData {
  /** The plan that the request was accepted with. */
  readonly firstPlan: ShopPlan;
}
