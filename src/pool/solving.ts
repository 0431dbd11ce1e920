// The errands of `solve`, `evaluate` and `read`. Each goes from the bytes of a request to those of its answer.
import { gunzipSync } from 'node:zlib';
import { type Answer, type AnswerOptions, renderAnswer } from '../formats/answer.js';
import { inspectTable, readRequest, type Submission } from '../formats/input/read-request.js';
import { MillwrightError } from '../kernel/errors.js';
import { algorithmOf, type Outcome, runTask } from '../model/run.js';
import type { Prepared } from '../requests/prepare.js';
import { evaluatePlan, solutionOf } from '../requests/solution.js';
import { bytesOf, type Line } from './errand.js';
import { deadlineOf, type Searched, searchedOf, searchUntil } from './searching.js';

/** A millisecond or two of search, and several times what most requests of 20 jobs need. */
const BRIEF_WORK = 60_000;
/** Ends a brief try whose work is slower than it is counted. The full search then gives the same schedule. */
const BRIEF_MS = 10;
const PROGRESS_EVERY_MS = 250;

/** A submission whose bytes may still be compressed. */
export interface Parcel extends Submission {
  readonly isGzipped: boolean;
}

export interface SolveOrder {
  readonly parcel: Parcel;
  readonly options: AnswerOptions;
}

export interface Solved extends Answer {
  readonly searched: Searched;
}

/** Thrown to leave a brief try that has not finished its search. */
const UNFINISHED = Symbol('unfinished');

export function unpacked(parcel: Parcel): Submission {
  if (!parcel.isGzipped) return parcel;
  const { maxBytes } = parcel.limits;
  try {
    return { ...parcel, bytes: gunzipSync(parcel.bytes, { maxOutputLength: maxBytes }) };
  } catch (error) {
    if (error instanceof RangeError) {
      const detail = `The body of ${parcel.bytes.length} bytes unpacks to more than the limit of ${maxBytes}.`;
      throw new MillwrightError(413, 'body-too-large', detail);
    }
    throw new MillwrightError(400, 'invalid-encoding', `The body is not valid gzip: ${(error as Error).message}.`);
  }
}

export function inBytes<T extends Answer>(answer: T): T {
  return typeof answer.body === 'string' ? { ...answer, body: bytesOf(answer.body) } : answer;
}

export async function inspect(parcel: Parcel): Promise<Answer> {
  const body = bytesOf(JSON.stringify(await inspectTable(unpacked(parcel))));
  return { contentType: 'application/json; charset=utf-8', headers: {}, body };
}

/** Notes the best so far, which `finish` can answer with if this thread gets stuck. */
export async function solve(order: SolveOrder, line: Line<Outcome>): Promise<Solved> {
  const began = performance.now();
  const hooks = { onProgress: line.note, progressEveryMs: PROGRESS_EVERY_MS };
  return inBytes(await answer(order, (prepared) => searchUntil(deadlineOf(prepared, began), prepared, line, hooks)));
}

export async function finish(order: SolveOrder & { readonly outcome: Outcome }): Promise<Solved> {
  return inBytes(await answer(order, async () => order.outcome));
}

/**
 * Checks a request, and answers it if its search is small and ends within a fixed amount of work. It is the start of
 * the very search that `solve` runs, so the schedule does not depend on which of them answers.
 */
export async function solveBriefly(order: SolveOrder): Promise<Solved | undefined> {
  const search = async ({ problem, task }: Prepared): Promise<Outcome> => {
    if (task.instance.count > (algorithmOf(problem, task.algorithm).briefJobs ?? 0)) throw UNFINISHED;
    const until = performance.now() + BRIEF_MS;
    const isCancelled = (): boolean => performance.now() > until;
    const outcome = await runTask(problem, task, { maxWork: BRIEF_WORK, isCancelled });
    if (outcome.stopReason !== 'completed') throw UNFINISHED;
    return outcome;
  };
  try {
    return await answer(order, search);
  } catch (error) {
    if (error === UNFINISHED) return undefined;
    throw error;
  }
}

async function answer(
  { parcel, options }: SolveOrder,
  search: (prepared: Prepared) => Promise<Outcome>,
): Promise<Solved> {
  const prepared = await readRequest(unpacked(parcel));
  let searching: Promise<Outcome> | undefined;
  const searchOnce = (): Promise<Outcome> => {
    searching ??= search(prepared);
    return searching;
  };
  const solution =
    parcel.action === 'solve' ? solutionOf(prepared, await searchOnce()) : await evaluatePlan(prepared, searchOnce);
  const { contentType, headers, body } = await renderAnswer(options, prepared, solution);
  return { contentType, headers, body, searched: searchedOf(prepared, await searchOnce()) };
}
