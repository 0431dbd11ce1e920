// Runs the chosen solvers on one case, one after another.
import { problemNamed } from '../../../dist/problems/registry.js';
import { prepare } from '../../../dist/requests/prepare.js';
import { limitsOf, readSettings } from '../../../dist/settings.js';
import type { Instance } from '../../../src/model/problem.js';
import type { Task } from '../../../src/model/run.js';
import type { Case } from './cases.js';
import { isPeer, judge, type Result } from './checks.js';
import { formulate } from './models/index.js';
import { NoModel, type PeerName } from './models/model.js';
import type { Options } from './options.js';
import { keyOf, type Saved } from './saved.js';
import { SolverProcess } from './solver-process.js';

export interface Comparison extends Case {
  readonly instance: Instance;
  readonly results: readonly Result[];
}

const WARM_UP_LIMIT_MS = 1000;
/** WebAssembly takes longer to warm than JavaScript. A process that is kept warms as it goes. */
const REPEAT_MS = { peer: 1500, ours: 1000, kept: 20 };
const STOPS = { timeLimit: 'time limit', memoryLimit: 'memory limit' };

/** The task that the service would run, with its default memory budget and epsilon. */
function taskOf(problem: string, request: object, solver: string, timeLimitMs: number): Task {
  const body = { ...request, algorithm: isPeer(solver) ? 'auto' : solver };
  const { task } = prepare(problemNamed(problem), 'solve', body, limitsOf(readSettings({}), Infinity));
  return { ...task, algorithm: solver, timeLimitMs };
}

export class Bench {
  private readonly solverProcess = new SolverProcess();

  constructor(
    private readonly options: Options,
    private readonly reused: Saved | undefined,
  ) {}

  async compare(one: Case): Promise<Comparison> {
    const { instance } = taskOf(one.problem, one.request, 'auto', 0);
    const fitting = problemNamed(one.problem).algorithms.filter(({ only }) => only?.accepts(instance) ?? true);
    const results: Result[] = [];
    for (const solver of this.options.solvers) {
      if (isPeer(solver)) results.push(await this.peerResult(one, instance, solver as PeerName));
      else if (fitting.some(({ name }) => name === solver)) results.push(await this.measure(one, solver));
    }
    return { ...one, instance, results };
  }

  end(): Promise<void> {
    return this.solverProcess.end();
  }

  private async peerResult(one: Case, instance: Instance, solver: PeerName): Promise<Result> {
    if (this.reused !== undefined) {
      const saved = this.reused.results[keyOf(one)]?.find((result) => result.solver === solver);
      return saved ?? { solver, skipped: 'not among the saved results' };
    }
    try {
      formulate(one.problem, instance, solver);
    } catch (error) {
      if (error instanceof NoModel) return { solver, skipped: error.message };
      throw error;
    }
    return this.measure(one, solver);
  }

  private async measure({ problem, request, warmUpRequest, published }: Case, solver: string): Promise<Result> {
    const { cpSatFolder } = this.options;
    const limitMs = isPeer(solver) ? this.options.limitMs : this.options.ourLimitMs;
    const task = taskOf(problem, request, solver, limitMs);
    // A public set has hundreds of quick instances, and a process for each would take far longer than they do.
    const keep = published !== undefined && this.options.solvers.length === 1;
    const reply = await this.solverProcess.ask({
      task,
      warmUp: taskOf(problem, warmUpRequest, solver, WARM_UP_LIMIT_MS),
      repeatMs: REPEAT_MS[isPeer(solver) ? 'peer' : keep ? 'kept' : 'ours'],
      cpSatFolder,
    });
    if (!keep) await this.end();

    const nothing = { solver, bound: 0, rounding: 0, optimal: false, ms: limitMs };
    if (reply === undefined) {
      return { ...nothing, note: 'killed at the backstop', fault: isPeer(solver) ? undefined : 'it ignored its limit' };
    }
    if ('error' in reply) return { ...nothing, note: 'failed', fault: reply.error };
    return {
      solver,
      ...judge(problemNamed(problem), task.instance, reply),
      peakBytes: keep ? undefined : reply.peakBytes,
      note: reply.stopped && STOPS[reply.stopped],
    };
  }
}
