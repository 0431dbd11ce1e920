import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { Job, Reply } from './child.js';

/** For loading, warming up, building the model and repeating a quick solve. */
const GRACE_MS = 30_000;
/** HiGHS looks at its clock only between steps, so it can run well past its limit. */
const OVERRUN = 1.5;
/** Node 20's optimising compiler works on CP-SAT for longer than a solve lasts, at the cost of its time and memory. */
const CP_SAT_FLAGS = ['--liftoff-only'];

/** A child process for one solver, started when it is first asked. */
export class SolverProcess {
  private child: ChildProcess | undefined;

  /** Resolves to undefined if the solver had to be stopped at the backstop. */
  async ask(job: Job): Promise<Reply | undefined> {
    const warmUp = this.child === undefined ? job.warmUp : undefined;
    this.child ??= fork(new URL('./child.ts', import.meta.url), {
      execArgv: ['--import', 'tsx', ...(job.task.algorithm === 'cp-sat' ? CP_SAT_FLAGS : [])],
      serialization: 'advanced',
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    const { child } = this;
    const reply = await new Promise<Reply | undefined>((resolve) => {
      const backstop = setTimeout(() => settle(undefined), OVERRUN * job.task.timeLimitMs + GRACE_MS);
      const onExit = (code: number | null, signal: string | null): void =>
        settle({ error: `its process ended with ${signal ?? code}` });
      function settle(outcome: Reply | undefined): void {
        clearTimeout(backstop);
        child.off('message', settle).off('exit', onExit);
        resolve(outcome);
      }
      child.on('message', settle).on('exit', onExit);
      child.send({ ...job, warmUp });
    });
    if (reply === undefined || 'error' in reply) await this.end();
    return reply;
  }

  async end(): Promise<void> {
    const { child } = this;
    this.child = undefined;
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  }
}
