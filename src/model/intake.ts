import { largest } from '../kernel/arrays.js';
import { type FieldError, impossible, inputError, type Warning } from '../kernel/errors.js';
import { toGrid } from '../kernel/grid.js';
import { tidy } from '../kernel/tidy.js';
import { zeros } from '../kernel/zeros.js';
import { type JobList, lotSize } from './jobs.js';

/** A job field and some parameters on one grid. */
export interface Gridded<Name extends string> {
  readonly scale: number;
  readonly jobs: Float64Array;
  readonly parameters: Record<Name, number>;
}

/** What a problem's `prepare` reads its jobs through. It names the caller's fields in errors and warnings. */
export class Intake {
  readonly warnings: Warning[] = [];

  /** `perPiece` names the job fields that a lot multiplies. */
  constructor(
    readonly list: JobList,
    private readonly perPiece: readonly string[] = [],
  ) {}

  get count(): number {
    return this.list.ids.length;
  }

  /** One number for each job: as given, or for the whole lot. */
  column(field: string, fallback = 0): Float64Array {
    return this.fill(zeros(Float64Array, this.count), field, fallback);
  }

  private fill(values: Float64Array, field: string, fallback: number): Float64Array {
    const { given, source } = this.list;
    const mode = this.perPiece.includes(field) ? this.list.mode : 'total';
    for (let job = 0; job < source.length; job++) {
      const order = given[source[job]];
      const [value, pieces] = [Number(order[field] ?? fallback), lotSize(order, mode)];
      // A large product's binary noise would count as a value that the grid cannot hold.
      values[job] = pieces === 1 || value < 0 ? value : tidy(value * pieces);
    }
    return values;
  }

  /** Puts a job field and the parameters that share its unit on one integer grid, and warns if that rounds any. */
  grid<Name extends string>(field: string, parameters: Record<Name, number>): Gridded<Name> {
    const names = Object.keys(parameters) as Name[];
    const values = this.fill(zeros(Float64Array, this.count + names.length), field, 0);
    for (const [i, name] of names.entries()) values[this.count + i] = parameters[name];
    const nameOf = (i: number): string => (i < this.count ? field : names[i - this.count]);
    const pointerOf = (i: number): string => (i < this.count ? this.pointer(i, field) : `/${nameOf(i)}`);

    if (largest(values) > Number.MAX_SAFE_INTEGER) {
      const huge = values.findIndex((value) => value > Number.MAX_SAFE_INTEGER);
      const message = `${nameOf(huge)} is ${values[huge]}, above ${Number.MAX_SAFE_INTEGER}, the most that can be counted exactly. Use a larger unit.`;
      throw impossible('number-too-large', pointerOf(huge), message);
    }
    const { scale, steps, firstRounded: at } = toGrid(values);
    if (at >= 0) {
      const decimals = Math.log10(scale);
      const grid = Number.isInteger(decimals) ? `${decimals} decimals` : `steps of 1/${scale}`;
      const message = `No exact grid holds every ${[field, ...names].join(', ')}, so they are rounded to ${grid} (${values[at]} becomes ${tidy(steps[at] / scale)}). The guarantee is for the rounded input.`;
      this.warnings.push({ code: 'rounded-input', message, pointer: pointerOf(at) });
    }
    const gridded = {} as Record<Name, number>;
    for (const [i, name] of names.entries()) gridded[name] = steps[this.count + i];
    return { scale, jobs: steps.subarray(0, this.count), parameters: gridded };
  }

  /** Refuses the request if a job's steps are above those of the parameter that limits them. */
  refuseAbove<Name extends string>(code: string, field: string, grid: Gridded<Name>, limit: Name): void {
    const { scale, jobs, parameters } = grid;
    if (parameters[limit] === 0) {
      throw impossible(
        'number-too-small',
        `/${limit}`,
        `${limit} rounds to 0 in steps of ${1 / scale}. Use a smaller unit.`,
      );
    }
    const errors: FieldError[] = [];
    for (let job = 0; job < jobs.length; job++) {
      if (jobs[job] <= parameters[limit] || this.list.unit[job] > 1) continue;
      const message = `Job ${JSON.stringify(this.list.ids[job])} has a ${field} of ${jobs[job] / scale}, above the ${limit} of ${parameters[limit] / scale}.`;
      errors.push({ pointer: this.pointer(job, field), message });
    }
    if (errors.length > 0) throw inputError(422, code, errors);
  }

  pointer(job: number, field: string): string {
    return `/jobs/${this.list.source[job]}/${field}`;
  }
}
