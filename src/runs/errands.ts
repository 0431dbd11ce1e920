// The steps of a run that grow with its jobs. They run on threads, and the main thread only stores their bytes.
import { createHash } from 'node:crypto';
import { type Answer, type AnswerOptions, renderAnswer } from '../formats/answer.js';
import { readRequest } from '../formats/input/read-request.js';
import type { Outcome } from '../model/run.js';
import { bytesOf, type Line, textOf } from '../pool/errand.js';
import { deadlineOf, remainingUntil, type Searched, searchedOf, searchUntil } from '../pool/searching.js';
import { inBytes, type Parcel, unpacked } from '../pool/solving.js';
import { problemNamed } from '../problems/registry.js';
import { prepare } from '../requests/prepare.js';
import { distanceOf, solutionOf } from '../requests/solution.js';
import type { Solution } from '../requests/solution-schema.js';
import { isRecord } from '../requests/validate.js';
import { bestOf } from './best-of.js';
import type { RunInput, RunRecord } from './record.js';
import type { Progress } from './run-schema.js';

/** A generous size for a job's entry and a maintenance's in a stored solution, apart from the id. */
const ENTRY_BYTES = 350;
const SNAPSHOT_EVERY_MS = 200;
/** A search rests from snapshots for this many times as long as the last one took. */
const SNAPSHOT_REST = 10;

/** A checked request, ready to be stored. */
export interface Accepted extends Pick<RunRecord, 'problem' | 'fingerprint'> {
  readonly input: Uint8Array;
  /** About how much room its solution will take. */
  readonly solutionBytes: number;
}

export type Snapshot = Required<Pick<RunRecord, 'solution' | 'progress'>>;

export function digest(value: unknown): string {
  const inKeyOrder = (_: string, part: unknown): unknown =>
    isRecord(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  return createHash('sha256').update(JSON.stringify(value, inKeyOrder)).digest('hex');
}

export async function acceptRun({ parcel, hasKey }: { parcel: Parcel; hasKey: boolean }): Promise<Accepted> {
  const { problem, request, origin, task, jobs } = await readRequest(unpacked(parcel));
  const input: RunInput = { request: { ...request, timeLimitMs: task.timeLimitMs }, ...origin };
  return {
    problem: problem.name,
    fingerprint: hasKey ? digest([problem.name, request]) : '',
    input: bytesOf(JSON.stringify(input)),
    solutionBytes: jobs.ids.reduce((bytes, id) => bytes + ENTRY_BYTES + 4 * id.length, 2000),
  };
}

/** One try's search. It notes a snapshot after improvements, and answers with the last. */
export async function searchRun(
  { record, memoryBytes }: { record: RunRecord; memoryBytes: number },
  line: Line<Snapshot>,
): Promise<Snapshot & { readonly searched: Searched }> {
  const began = performance.now();
  const { request, ...origin } = inputOf(record);
  // The limits were checked when the run was accepted, perhaps by a process with other settings.
  const limits = { maxJobs: Number.POSITIVE_INFINITY, maxTimeMs: Number.POSITIVE_INFINITY, memoryBytes };
  const prepared = prepare(problemNamed(record.problem), 'solve', request, limits, origin);
  const earlier = record.solution && storedSolution(record.solution);
  const snapshotOf = (outcome: Outcome, stopReason: string): Snapshot =>
    snapshot(bestOf(earlier, { ...solutionOf(prepared, outcome), stopReason }));

  const deadline = deadlineOf(prepared, began);
  let unsaved: Outcome | undefined;
  let restsUntil = 0;
  const save = (): void => {
    const now = performance.now();
    if (unsaved === undefined || now < restsUntil) return;
    line.enter({ name: 'writing' });
    try {
      line.note(snapshotOf(unsaved, 'running'));
    } catch {
      // An early schedule may be too long to report. Thrown from here, that would count as the search's fault.
    }
    line.enter({ name: 'searching', ms: remainingUntil(deadline) });
    unsaved = undefined;
    restsUntil = performance.now() + SNAPSHOT_REST * (performance.now() - now);
  };
  const outcome = await searchUntil(deadline, prepared, line, {
    // Storing a schedule takes time in proportion to its jobs.
    progressEveryMs: Math.max(SNAPSHOT_EVERY_MS, prepared.task.instance.count / 50),
    onProgress: (latest: Outcome): void => {
      unsaved = latest;
      save();
    },
    // Asked at every look at the clock, so an improvement made during a rest is saved when the rest ends.
    isCancelled: (): boolean => {
      if (line.isCancelled()) return true;
      save();
      return false;
    },
  });
  // A cancelled search may be handed back, so its record's state says whether the run was cancelled.
  const stopReason = outcome.stopReason === 'cancelled' ? 'running' : outcome.stopReason;
  return { ...snapshotOf(outcome, stopReason), searched: searchedOf(prepared, outcome) };
}

export async function renderRun(
  { record, options }: { record: RunRecord & Pick<Snapshot, 'solution'>; options: AnswerOptions },
  line: Line,
): Promise<Answer> {
  line.enter({ name: 'writing' });
  const { request, ...origin } = inputOf(record);
  const solution = storedSolution(record.solution);
  if (record.state === 'cancelled') solution.stopReason = 'cancelled';
  if (record.state === 'failed') solution.stopReason = 'fault';
  // A run whose thread got stuck ends with its last snapshot.
  if (record.state === 'succeeded' && solution.stopReason === 'running') solution.stopReason = 'timeLimit';
  return inBytes(await renderAnswer(options, { request, origin }, solution));
}

function inputOf({ input = new Uint8Array() }: RunRecord): RunInput {
  return JSON.parse(textOf(input));
}

/** In format 1, `gap` is optional. */
function storedSolution(bytes: Uint8Array): Solution {
  const solution: Solution = JSON.parse(textOf(bytes));
  const { objective, guarantee } = solution;
  guarantee.gap ??= distanceOf(objective.value, guarantee.lowerBound, guarantee.worstCaseRatio).gap;
  return solution;
}

function snapshot(solution: Solution): Snapshot {
  const { objective, guarantee, elapsedMs } = solution;
  const progress: Progress = {
    value: objective.value,
    lowerBound: guarantee.lowerBound,
    ratio: guarantee.ratio,
    elapsedMs,
  };
  return { solution: bytesOf(JSON.stringify(solution)), progress: JSON.stringify(progress) };
}
