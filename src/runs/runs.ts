import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { MillwrightError } from '../kernel/errors.js';
import type { RunBackend } from './backend.js';
import { type Accepted, digest, type Snapshot } from './errands.js';
import { checkVersion, ending, FORMAT_VERSION, hasEnded, type RunRecord, runOf } from './record.js';
import type { Run } from './run-schema.js';

/** How long a cancel waits for the worker's last schedule before it ends the run without it. */
const CANCEL_WAIT_MS = 2000;
const WATCH_EVERY_MS = 150;

/** What callers can do with runs, the same on every back end. A run is visible only to its `owner`. */
export class Runs {
  constructor(private readonly backend: RunBackend) {}

  async submit(owner: string, { solutionBytes, ...accepted }: Accepted, idempotencyKey?: string): Promise<Run> {
    const record: RunRecord = {
      version: FORMAT_VERSION,
      id: randomUUID(),
      owner,
      state: 'queued',
      createdAt: new Date().toISOString(),
      ...accepted,
    };
    const id = await this.backend.create(record, idempotencyKey && digest([owner, idempotencyKey]), solutionBytes);
    if (id === record.id) return runOf(record);
    const earlier = await this.find(owner, id);
    if (earlier.fingerprint === record.fingerprint) return runOf(earlier);
    throw new MillwrightError(
      422,
      'idempotency-key-reused',
      'This Idempotency-Key was already used with another request.',
    );
  }

  async get(owner: string, id: string): Promise<Run> {
    return runOf(await this.find(owner, id));
  }

  /** The whole record of a run that has a schedule. */
  async result(owner: string, id: string): Promise<RunRecord & Pick<Snapshot, 'solution'>> {
    const record = await this.find(owner, id, true);
    const { state, solution } = record;
    if (solution !== undefined) return { ...record, solution };
    throw new MillwrightError(
      409,
      'no-result',
      `The run is ${state} and has no schedule${hasEnded(state) ? '' : ' yet'}.`,
    );
  }

  async cancel(owner: string, id: string): Promise<Run> {
    let record = await this.find(owner, id);
    if (record.state === 'running') await this.backend.update(id, { cancelRequested: '1' });
    for (const until = Date.now() + CANCEL_WAIT_MS; record.state === 'running' && Date.now() < until; ) {
      await sleep(25);
      record = await this.find(owner, id);
    }
    await this.backend.update(id, ending('cancelled'));
    return this.get(owner, id);
  }

  async remove(owner: string, id: string): Promise<void> {
    await this.find(owner, id);
    await this.backend.remove(id);
  }

  /**
   * The run now, and again at each change until it ends or `isWanted` turns false. Reading the store, with no
   * subscription to lose, lets any process follow any run and sit out an outage. A deleted run ends as cancelled.
   */
  async *watch(owner: string, first: Run, isWanted: () => boolean): AsyncGenerator<Run> {
    let run = first;
    yield run;
    while (!hasEnded(run.state)) {
      await sleep(WATCH_EVERY_MS);
      if (!isWanted()) return;
      const last = run;
      run = await this.get(owner, run.id).catch(
        (error: MillwrightError): Run => (error.status === 404 ? { ...last, state: 'cancelled' } : last),
      );
      if (JSON.stringify(run) !== JSON.stringify(last)) yield run;
    }
  }

  private async find(owner: string, id: string, whole = false): Promise<RunRecord> {
    const record = await this.backend.read(id, whole);
    if (record?.owner !== owner) {
      throw new MillwrightError(404, 'run-not-found', 'There is no such run. It may have expired or been deleted.');
    }
    checkVersion(record);
    return record;
  }
}
