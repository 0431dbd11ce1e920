import { MillwrightError } from '../kernel/errors.js';
import type { Origin } from '../requests/prepare.js';
import type { CheckedRequest } from '../requests/request-schema.js';
import type { Run } from './run-schema.js';

/**
 * Stored runs must open in every later release. To change what a field means, raise this and migrate older records
 * as they are read. test/runs/format-1.json holds records of this version.
 */
export const FORMAT_VERSION = '1';

/** A run as it is stored: flat text, like a Redis hash. */
export interface RunRecord {
  readonly version: string;
  readonly id: string;
  readonly problem: string;
  /** A digest of the API key that made it, or '' where there are no keys. */
  readonly owner: string;
  /** A digest of the request, to tell a repeat from another request under the same idempotency key. */
  readonly fingerprint: string;
  readonly state: Run['state'];
  readonly createdAt: string;
  readonly startedAt?: string;
  readonly endedAt?: string;
  readonly cancelRequested?: string;
  /** JSON of a `Progress` and a `Refusal`. */
  readonly progress?: string;
  readonly error?: string;
  /** JSON of a `RunInput` and a `Solution`, in UTF-8. Only a worker thread parses them. */
  readonly input?: Uint8Array;
  readonly solution?: Uint8Array;
}

export interface RunInput extends Origin {
  readonly request: CheckedRequest;
}

export const LARGE_FIELDS = ['input', 'solution'] as const;

export const SMALL_FIELDS = [
  'version',
  'id',
  'problem',
  'owner',
  'fingerprint',
  'state',
  'createdAt',
  'startedAt',
  'endedAt',
  'cancelRequested',
  'progress',
  'error',
] as const;

export function largeBytesOf({ input, solution }: Partial<RunRecord>): number {
  return (input?.length ?? 0) + (solution?.length ?? 0);
}

export function hasEnded(state: Run['state'] | undefined): boolean {
  return state === 'succeeded' || state === 'failed' || state === 'cancelled';
}

export function ending(state: Run['state']): Partial<RunRecord> {
  return { state, endedAt: new Date().toISOString() };
}

export function checkVersion({ version }: RunRecord): void {
  if (version === FORMAT_VERSION) return;
  const detail = `This run is stored in format ${version}, and this release reads format ${FORMAT_VERSION}. Upgrade the service.`;
  throw new MillwrightError(409, 'unknown-format', detail);
}

export function runOf({ id, problem, state, createdAt, startedAt, endedAt, progress, error }: RunRecord): Run {
  const run: Run = { id, problem, state, createdAt, startedAt, endedAt, progress: JSON.parse(progress ?? 'null') };
  return error === undefined ? run : { ...run, error: JSON.parse(error) };
}
