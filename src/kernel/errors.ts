/** One thing wrong with an input. */
export interface FieldError {
  /** A JSON pointer into the request. */
  readonly pointer: string;
  readonly message: string;
  /** The field that this one clashes with, such as the first use of a repeated id. */
  readonly otherPointer?: string;
  /** For a table: the row as the spreadsheet numbers it, and the column's header. */
  readonly row?: number;
  readonly column?: string;
  /** For a table: the option that would mend it. */
  readonly option?: string;
}

/** Something the caller should know about an input that was accepted. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly pointer?: string;
  /** For a table: the first row and the column that it is about. */
  readonly row?: number;
  readonly column?: string;
}

/** At most this many field errors are listed in one refusal. */
export const MAX_LISTED_ERRORS = 20;

/** A refusal, with the HTTP status and the stable code that describe it. */
export class MillwrightError extends Error {
  override readonly name = 'MillwrightError';

  constructor(
    readonly status: number,
    readonly code: string,
    detail: string,
    readonly errors: readonly FieldError[] = [],
  ) {
    super(detail);
  }
}

/** A refusal of an input. Its detail is the first fault, and says how many more there are. */
export function inputError(status: number, code: string, errors: readonly FieldError[]): MillwrightError {
  const [{ pointer, message, row }] = errors;
  const place = row === undefined && pointer.startsWith('/jobs/') ? `At ${pointer}: ` : '';
  const others = errors.length > MAX_LISTED_ERRORS ? `at least ${errors.length - 1}` : errors.length - 1;
  const more = errors.length > 1 ? ` (And ${others} more.)` : '';
  return new MillwrightError(status, code, `${place}${message}${more}`, errors.slice(0, MAX_LISTED_ERRORS));
}

/** A well-formed request that cannot be met. */
export function impossible(code: string, pointer: string, message: string): MillwrightError {
  return inputError(422, code, [{ pointer, message }]);
}

/** A refusal of one malformed field. */
export function malformed(code: string, pointer: string, message: string): MillwrightError {
  return inputError(400, code, [{ pointer, message }]);
}
