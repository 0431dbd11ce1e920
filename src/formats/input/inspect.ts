// The answer of the `read` route.
import { Type } from 'typebox';
import { type FieldError, MAX_LISTED_ERRORS, MillwrightError, type Warning } from '../../kernel/errors.js';
import { expandJobs, type Orders, refuseTooMany } from '../../model/jobs.js';
import type { Problem } from '../../model/problem.js';
import { problemNamed } from '../../problems/registry.js';
import { type FieldSchema, keywordsOf } from '../../requests/field-schema.js';
import { prepare } from '../../requests/prepare.js';
import type { Inspection } from '../../requests/reading-schema.js';
import { jobSchema } from '../../requests/request-schema.js';
import { checkAgainst, isRecord } from '../../requests/validate.js';
import { previewOf, readingOf } from '../table/description.js';
import { Findings } from '../table/findings.js';
import { locateIn } from '../table/locate.js';
import { fieldsOf } from '../table/order.js';
import { emptyTable } from '../table/read-table.js';
import type { TableJob } from '../table/rows/job-rows.js';
import { formOf } from './form.js';
import type { Submission } from './submission.js';
import { requestOf, type TableUpload } from './table-request.js';

export async function inspectUpload(submission: Submission, upload: TableUpload): Promise<Inspection> {
  const { table, request, implied, warnings } = await requestOf(submission, upload, true);
  // Under an option that is wrong, the jobs are not those that were meant.
  const areMeant = table.findings.faults.every(({ pointer }) => pointer.startsWith('/jobs'));
  const refusal = areMeant && table.jobs.length > 0 ? refusalOfJobs(submission, request) : undefined;
  const errors = [...table.findings.faults, ...(refusal ? locateIn(table, refusal).errors : [])].slice(
    0,
    MAX_LISTED_ERRORS,
  );
  const preview = previewOf(
    table,
    errors.map(({ row }) => row),
  );
  return { reading: readingOf(table), preview, jobs: [...table.jobs], ...implied, warnings, errors };
}

export function inspectJobs(submission: Submission, body: unknown, warnings: Warning[]): Inspection {
  const problem = problemNamed(submission.problem);
  const { jobs: given, ...rest } = isRecord(body)
    ? body
    : checkAgainst<Record<string, unknown>>(jobsSchemaOf(problem), body);
  const { quantityMode = problem.quantityMode } = checkAgainst<Partial<Orders>>(formOf(submission, true), rest);
  const refusal = refusalOfJobs(submission, { jobs: given, ...rest });
  const jobs = refusal?.status === 400 || refusal?.status === 413 ? [] : (given as TableJob[]);
  const table = { ...emptyTable(fieldsOf(problem), new Findings(), [], quantityMode), jobs };
  const errors: FieldError[] = [...(refusal?.errors ?? [])];
  return { reading: readingOf(table), preview: previewOf(table, []), jobs, warnings, errors };
}

const jobsSchemas = new Map<Problem, FieldSchema>();

function jobsSchemaOf(problem: Problem): FieldSchema {
  const jobs = Type.Array(jobSchema(problem), { minItems: 1 });
  const schema = jobsSchemas.get(problem) ?? keywordsOf(Type.Object({ jobs }));
  jobsSchemas.set(problem, schema);
  return schema;
}

/** What `solve` would refuse the jobs for, as far as the parameters that are given can tell. */
function refusalOfJobs(submission: Submission, request: Record<string, unknown>): MillwrightError | undefined {
  const problem = problemNamed(submission.problem);
  const { limits } = submission;
  try {
    if (Array.isArray(request.jobs)) refuseTooMany(request.jobs.length, limits.maxJobs);
    const { jobs } = checkAgainst<Orders>(jobsSchemaOf(problem), { jobs: request.jobs });
    const dated = fieldsOf(problem).filter(({ kind, name }) => kind === 'date' && jobs.some((job) => name in job));
    const needed = [...(formOf(submission).required ?? []), ...(dated.length > 0 ? ['startAt'] : [])];
    if (needed.every((name) => name in request)) prepare(problem, 'solve', request, limits);
    else expandJobs(jobs, limits.maxJobs, (request as Partial<Orders>).quantityMode ?? problem.quantityMode);
    return undefined;
  } catch (error) {
    if (error instanceof MillwrightError) return error;
    throw error;
  }
}
