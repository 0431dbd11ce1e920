import { type FieldError, MAX_LISTED_ERRORS, type Warning } from '../../kernel/errors.js';

export interface Place {
  readonly row?: number;
  readonly column?: string;
}

/** Enough for any table that a person made, and few enough for the header that lists their codes. */
const MAX_OF_ONE_CODE = 10;

/** What the reading of one table has to say. Reading goes on past a fault, so that the table can still be shown. */
export class Findings {
  readonly warnings: Warning[] = [];
  /** One more than a refusal lists, at most. */
  readonly faults: FieldError[] = [];
  readonly leftOut: { row: number; reason: string }[] = [];
  private readonly warned = new Map<string, Set<string | undefined>>();

  /** Each code is given once for a column. */
  warn(code: string, message: string | (() => string), place: Place = {}): void {
    const columns = this.warned.get(code) ?? new Set();
    if (columns.has(place.column) || columns.size >= MAX_OF_ONE_CODE) return;
    this.warned.set(code, columns.add(place.column));
    this.warnings.push({ code, message: typeof message === 'string' ? message : message(), ...place });
  }

  fault(fault: FieldError): void {
    if (this.faults.length <= MAX_LISTED_ERRORS) this.faults.push(fault);
  }

  leaveOut(row: number, reason: string): void {
    this.leftOut.push({ row, reason });
  }
}
