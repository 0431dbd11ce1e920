import { type FieldError, impossible, inputError } from '../kernel/errors.js';
import { listed, shown } from '../kernel/wording.js';
import type { JobList } from './jobs.js';

/** Reads the job ids in one field of a caller's own plan. No job may be named twice in it. */
export class NamedJobs {
  private readonly ids: readonly string[];
  private readonly byId: Map<string, number>;
  private readonly seen = new Set<number>();

  constructor(
    { ids }: JobList,
    private readonly field: string,
  ) {
    this.ids = ids;
    this.byId = new Map(ids.map((id, job) => [id, job]));
  }

  /** The jobs in one list of the field, which lies at `pointer`. */
  take(names: readonly (string | number)[], pointer = `/${this.field}`): Int32Array {
    const { ids, byId, seen, field } = this;
    if (names.length > 2 * ids.length + 100) {
      throw impossible('invalid-plan', pointer, `${field} has ${names.length} ids for ${ids.length} jobs.`);
    }
    const jobs = new Int32Array(names.length);
    const errors: FieldError[] = [];
    for (const [i, name] of names.entries()) {
      const job = byId.get(String(name));
      if (job !== undefined && !seen.has(job)) {
        seen.add(job);
        jobs[i] = job;
        continue;
      }
      const unknown = byId.has(`${name}#1`)
        ? `, whose units are each named, from ${shown(`${name}#1`)}`
        : ', which is no job';
      const message = `${field} names ${shown(name)}${job === undefined ? unknown : ' twice'}.`;
      errors.push({ pointer: `${pointer}/${i}`, message });
    }
    if (errors.length > 0) throw inputError(422, 'invalid-plan', errors);
    return jobs;
  }

  refuseMissing(): void {
    const { ids, seen, field } = this;
    if (seen.size === ids.length) return;
    const missing = ids.filter((_, job) => !seen.has(job)).map(shown);
    const message = `${field} has ${seen.size} of the ${ids.length} jobs. It lacks ${listed(missing)}.`;
    throw impossible('invalid-plan', `/${field}`, message);
  }
}
