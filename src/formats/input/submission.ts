import type { Limits } from '../../requests/prepare.js';
import type { Action } from '../../requests/request-schema.js';
import type { TextFields } from './text-fields.js';

/** A request as it arrived. It is plain data, so that any thread can read it. */
export interface Submission {
  readonly problem: string;
  readonly action: Action;
  readonly bytes: Uint8Array;
  readonly contentType?: string;
  /** Without the options of the answer. */
  readonly query: TextFields;
  readonly limits: Limits & { readonly maxBytes: number };
}
