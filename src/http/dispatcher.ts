// Chooses the thread for a solve: the main thread if it is tiny, else a solver, with a clerk's check while it waits.
import { MillwrightError } from '../kernel/errors.js';
import type { Outcome } from '../model/run.js';
import { Stuck } from '../pool/flight.js';
import type { ThreadPool } from '../pool/pool.js';
import { type Solved, type SolveOrder, solveBriefly } from '../pool/solving.js';
import { Turnstile } from '../pool/turnstile.js';
import { problemNamed } from '../problems/registry.js';
import type { Errands } from './thread.js';
import { inTimeSlice } from './time-slice.js';

/** Reading and answering this much takes about a millisecond. */
const TINY = { bytes: 32_768, jobs: 300 };
/** A request that gets a solver sooner than this is checked there, and so is read only once. */
const CHECK_AFTER_MS = 100;

export class Dispatcher {
  /** Waiting solves take one clerk at most, which leaves another for runs and files. */
  private readonly checks = new Turnstile(1, Number.POSITIVE_INFINITY);

  constructor(
    private readonly solvers: ThreadPool<Errands>,
    private readonly clerks: ThreadPool<Errands>,
  ) {}

  /** `clientLeaves` is called only where there is something to cancel. */
  async solve(order: SolveOrder, clientLeaves: () => AbortSignal): Promise<Solved> {
    const solved = isTiny(order) ? await inTimeSlice(() => solveHere(order)) : undefined;
    return solved ?? this.solveOnThread(order, clientLeaves());
  }

  private async solveOnThread(order: SolveOrder, left: AbortSignal): Promise<Solved> {
    const stop = new AbortController();
    if (left.aborted) stop.abort(left.reason);
    else left.addEventListener('abort', () => stop.abort(left.reason));
    let check: AbortController | undefined;
    let timer: NodeJS.Timeout | undefined;
    const endCheck = (): void => {
      clearTimeout(timer);
      check?.abort();
    };
    try {
      return await new Promise<Solved>((resolve, reject) => {
        timer = setTimeout(() => {
          check = new AbortController();
          this.check(order, check.signal).then((solved) => solved && resolve(solved), reject);
        }, CHECK_AFTER_MS);
        this.search(order, stop.signal, endCheck).then(resolve, reject);
      });
    } finally {
      endCheck();
      if (check) stop.abort();
    }
  }

  /** Refuses a bad request, or answers a small one, without a solver. Any other trouble is left to the solver. */
  private async check(order: SolveOrder, signal: AbortSignal): Promise<Solved | undefined> {
    try {
      return await this.checks.pass(() => this.clerks.run('solveBriefly', order, { signal }), signal);
    } catch (error) {
      if (error instanceof MillwrightError && error.status < 500) throw error;
      return undefined;
    }
  }

  private async search(order: SolveOrder, signal: AbortSignal, onStart: () => void): Promise<Solved> {
    let best: { outcome: Outcome; at: number } | undefined;
    const onNote = (outcome: Outcome): void => {
      best = { outcome, at: performance.now() };
    };
    try {
      return await this.solvers.run('solve', order, { signal, onStart, onNote });
    } catch (error) {
      if (!(error instanceof Stuck && error.phase === 'searching' && best)) throw error;
      const stopReason = error.wasCancelled ? 'cancelled' : 'timeLimit';
      const elapsedMs = best.outcome.elapsedMs + performance.now() - best.at;
      return this.clerks.run('finish', { ...order, outcome: { ...best.outcome, stopReason, elapsedMs } });
    }
  }
}

function isTiny({ parcel, options }: SolveOrder): boolean {
  return (
    parcel.bytes.length <= TINY.bytes &&
    !parcel.isGzipped &&
    parcel.contentType?.startsWith('application/json') === true &&
    options.format === 'json' &&
    options.include === undefined &&
    problemNamed(parcel.problem).algorithms.some(({ briefJobs }) => briefJobs !== undefined)
  );
}

/** A quantity can make many jobs of a few bytes. They are counted before they are made, so a low limit finds that out. */
async function solveHere({ parcel, options }: SolveOrder): Promise<Solved | undefined> {
  const limits = { ...parcel.limits, maxJobs: Math.min(parcel.limits.maxJobs, TINY.jobs) };
  try {
    return await solveBriefly({ parcel: { ...parcel, limits }, options });
  } catch (error) {
    if (error instanceof MillwrightError && error.status === 413) return undefined;
    throw error;
  }
}
