/**
 * Takes runs from the queue. BullMQ brings a job again whenever its lock lapses, which an outage of Redis causes just as
 * a dead worker does. So a job only says that a run needs looking at, and a lease in the run's record says who works on
 * it. A live try renews its lease as soon as Redis is back, and nobody takes a lease until there has been time for that.
 */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { DelayedError, type Job, WaitingError, Worker } from 'bullmq';
import type { Processor } from '../backend.js';
import type { RunRecord } from '../record.js';
import { Client, NOT_THE_PRIMARY } from './client.js';
import type { Link } from './link.js';
import { HOLD, PREFIX, RELEASE, runKey } from './scripts.js';

export const QUEUE = 'queue';

/** After an outage every process connects again within a second, and tries to renew its leases twice in the next. */
const RENEWAL_GRACE_MS = 3000;
const RENEW_AGAIN_MS = 500;
const LOOK_AGAIN_MS = 1000;
const HAND_BACK_MS = 5000;
/** BullMQ blocks for up to 10 s while it waits for a job. */
const SILENCE_MS = 15_000;
/** BullMQ would repeat a command at once, without end. Connecting again puts a pause between the tries. */
const CANNOT_WRITE = /\b(MISCONF|NOREPLICAS|BUSY|NOPERM)\b/;

export interface ConsumerOptions {
  readonly url: string;
  readonly lockMs: number;
  readonly concurrency: number;
  readonly processor: Processor;
  /** Changes a run, unless another try holds it. */
  update(id: string, changes: Partial<RunRecord>, holder: string): Promise<void>;
}

export class Consumer {
  private readonly shutdown = new AbortController();
  private readonly connection: Client;
  private readonly worker: Worker;

  constructor(
    private readonly link: Link,
    private readonly options: ConsumerOptions,
  ) {
    const { url, lockMs, concurrency } = options;
    this.connection = new Client(url, {
      maxRetriesPerRequest: null,
      socketTimeout: SILENCE_MS,
      // 2 also sends the command again.
      reconnectOnError: (error: Error): 2 | false => {
        if (!NOT_THE_PRIMARY.test(error.message) && !CANNOT_WRITE.test(error.message)) return false;
        link.report(error);
        return 2;
      },
    });
    this.worker = new Worker(QUEUE, (job: Job, token?: string) => this.take(job, token), {
      connection: this.connection,
      prefix: PREFIX,
      concurrency,
      skipVersionCheck: true,
      lockDuration: lockMs,
      lockRenewTime: Math.ceil(lockMs / 4),
      stalledInterval: Math.ceil(lockMs / 5),
      // The lease counts the tries.
      maxStalledCount: 2 ** 30,
      runRetryDelay: 1000,
    });
    this.worker.on('error', (error) => link.report(error));
  }

  async stop(): Promise<void> {
    // With Redis away nothing can be handed back. The leases then lapse, which has the same effect.
    const closing = this.worker.close(this.link.connectedMs === 0).catch((error) => this.link.report(error));
    this.shutdown.abort();
    await Promise.race([closing, sleep(HAND_BACK_MS, undefined, { ref: false })]);
    this.connection.disconnect();
  }

  /** A job stays in the queue until its run is known to be over. */
  private async take(job: Job, token?: string): Promise<void> {
    if (await this.tryRun(String(job.id))) return;
    if (this.shutdown.signal.aborted) {
      await job.moveToWait(token);
      throw new WaitingError();
    }
    await job.moveToDelayed(Date.now() + LOOK_AGAIN_MS, token);
    throw new DelayedError();
  }

  /** Works on the run unless another try does. Returns whether the run is over. */
  private async tryRun(id: string): Promise<boolean> {
    const holder = randomUUID();
    const failures = await this.claim(id, holder);
    if (typeof failures !== 'number') return failures === 'over';
    const ended = new AbortController();
    const lost = new AbortController();
    const renewing = this.renew(id, holder, ended.signal, lost);
    const update = (changes: Partial<RunRecord>): Promise<void> => this.options.update(id, changes, holder);
    const crashed = await this.options
      .processor({ id, failures, shutdown: this.shutdown.signal, lost: lost.signal, update })
      .then(
        () => 0,
        () => 1,
      );
    ended.abort();
    await renewing;
    const release = this.link.ask((redis) => redis.eval(RELEASE, 1, runKey(id), holder, crashed));
    return (await release.catch(() => 'open')) === 'over';
  }

  /** Asks again under the same name, since a claim whose answer was lost may have been granted. */
  private async claim(id: string, holder: string): Promise<unknown> {
    while (!this.shutdown.signal.aborted) {
      const answer = await this.hold(id, holder, this.link.connectedMs > RENEWAL_GRACE_MS);
      if (answer !== undefined) return answer;
      await sleep(RENEW_AGAIN_MS);
    }
    return undefined;
  }

  private async renew(id: string, holder: string, ended: AbortSignal, lost: AbortController): Promise<void> {
    const everyMs = this.options.lockMs / 4;
    for (let pause = everyMs; await sleep(pause, true, { signal: ended }).catch(() => false); ) {
      const answer = await this.hold(id, holder, false);
      if (answer === 'taken') return lost.abort();
      pause = answer === undefined ? Math.min(everyMs, RENEW_AGAIN_MS) : everyMs;
    }
  }

  /** The run's failures, `taken`, `over`, or nothing while Redis is away. */
  private hold(id: string, holder: string, mayTakeOver: boolean): Promise<unknown> {
    const args = [holder, this.options.lockMs, Number(mayTakeOver)];
    return this.link.ask((redis) => redis.eval(HOLD, 1, runKey(id), ...args)).catch(() => undefined);
  }
}
