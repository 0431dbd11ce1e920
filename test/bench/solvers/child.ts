// The process in which one solver is measured. It answers each job that its parent sends.
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { sum } from '../../../src/kernel/arrays.js';
import type { Task } from '../../../src/model/run.js';
import { formulate } from './models/index.js';
import type { PeerAnswer } from './models/model.js';

export interface Job {
  /** Its `algorithm` is one of ours or the name of a peer. */
  readonly task: Task;
  /** A small task of the same kind, to have the solver's code compiled before the clock starts. */
  readonly warmUp: Task | undefined;
  /** How long to go on repeating a quick solve. With 0 it is not repeated. */
  readonly repeatMs: number;
  readonly cpSatFolder: string;
}

export interface Answer extends PeerAnswer {
  /** Why the solver stopped short, if it did. */
  readonly stopped: 'timeLimit' | 'memoryLimit' | undefined;
}

export type Reply = (Answer & { readonly peakBytes: number }) | { readonly error: string };

type Solver = (task: Task) => Promise<Answer>;

/** A solve that takes longer has warmed itself, and is not repeated. */
const REPEAT_BELOW_MS = 1500;
const FEWEST_REPEATS = 3;

/** Imports only the solver that is asked for, so that the memory is its own. */
async function load({ task: { algorithm, problem: name }, cpSatFolder }: Job): Promise<Solver> {
  if (algorithm === 'highs' || algorithm === 'cp-sat') {
    const peer = await (algorithm === 'highs'
      ? (await import('./peers/highs.js')).highsPeer()
      : (await import('./peers/cp-sat.js')).cpSatPeer(cpSatFolder));
    return async ({ instance, timeLimitMs }) => {
      const answer = await peer(formulate(name, instance, algorithm), timeLimitMs);
      return { ...answer, stopped: answer.optimal ? undefined : 'timeLimit' };
    };
  }
  const { runTask } = await import('../../../dist/model/run.js');
  const { meets } = await import('../../../dist/kernel/search.js');
  const problem = (await import('../../../dist/problems/registry.js')).problemNamed(name);
  return async (task) => {
    const began = performance.now();
    const { plan, value, bound, stopReason, fault } = await runTask(problem, task);
    const ms = performance.now() - began;
    if (fault !== undefined) throw new Error(fault);
    const optimal = meets(bound.value, value, task.instance);
    const stopped = stopReason === 'timeLimit' || stopReason === 'memoryLimit' ? stopReason : undefined;
    return { plan, objective: value, bound: bound.value, rounding: 0, optimal, stopped, ms };
  };
}

async function repeat(solve: Solver, task: Task, fewest: number, forMs: number): Promise<number[]> {
  const times: number[] = [];
  const until = performance.now() + forMs;
  while (times.length < fewest || performance.now() < until) times.push((await solve(task)).ms);
  return times;
}

/** V8 optimises hot WebAssembly on other threads. Waits, for up to five seconds, until the process is idle. */
async function letCompilerFinish(): Promise<void> {
  for (let look = 0; look < 100; look++) {
    const before = process.cpuUsage();
    await sleep(50);
    if (process.cpuUsage(before).user < 2000) return;
  }
}

/** On Linux `maxRSS` starts from the parent's size, so the kernel's figure for this program alone is read instead. */
function peakBytes(): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

let solver: Solver | undefined;

async function measure(job: Job): Promise<Reply> {
  const { task, warmUp, repeatMs } = job;
  solver ??= await load(job);
  if (warmUp !== undefined) await repeat(solver, warmUp, 1, repeatMs / 2);
  if (task.algorithm === 'highs') await letCompilerFinish();
  const first = { ...(await solver(task)), peakBytes: peakBytes() };
  if (repeatMs === 0 || first.stopped !== undefined || first.ms >= REPEAT_BELOW_MS) return first;
  if (task.algorithm === 'highs') await letCompilerFinish();
  const times = await repeat(solver, task, FEWEST_REPEATS, repeatMs);
  // The compiler is still at work during the earlier half.
  const warm = times.slice(times.length >> 1).sort((a, b) => a - b);
  // CP-SAT's clock counts whole milliseconds, which a mean sees through and a median does not.
  const ms = task.algorithm === 'cp-sat' ? sum(warm) / warm.length : warm[(warm.length - 1) >> 1];
  return { ...first, ms };
}

process.on('message', async (job: Job) => {
  process.send?.(await measure(job).catch((error) => ({ error: String(error) })));
});
// An ordinary exit would wait for the WebAssembly compiler.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
