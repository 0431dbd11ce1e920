import { MillwrightError } from '../kernel/errors.js';
import type { BackendLimits, Processor, RunBackend } from './backend.js';
import { hasEnded, largeBytesOf, type RunRecord } from './record.js';

interface Kept {
  record: RunRecord;
  readonly idempotencyKey: string | undefined;
  /** The request, and its solution or the room set aside for it, whichever is larger. */
  bytes: number;
  failures: number;
}

const NEVER = new AbortController().signal;

/** Runs in this process. They end with it. When it is full, the runs that ended first make room. */
export class MemoryBackend implements RunBackend {
  private readonly runs = new Map<string, Kept>();
  private readonly byKey = new Map<string, string>();
  private readonly waiting = new Set<string>();
  /** When each ended run expires. The order of ending is the order of expiry. */
  private readonly expiries = new Map<string, number>();
  private readonly active = new Set<Promise<void>>();
  private readonly shutdown = new AbortController();
  private readonly sweeper = setInterval(() => this.sweep(), 60_000).unref();
  private worker: { concurrency: number; processor: Processor } | undefined;
  private bytes = 0;

  constructor(private readonly limits: BackendLimits & { readonly maxBytes: number }) {}

  async create(record: RunRecord, idempotencyKey: string | undefined, solutionBytes: number): Promise<string> {
    this.sweep();
    const earlier = idempotencyKey === undefined ? undefined : this.byKey.get(idempotencyKey);
    if (earlier !== undefined) return earlier;
    const bytes = largeBytesOf(record) + solutionBytes;
    this.makeRoom(bytes);
    this.bytes += bytes;
    this.runs.set(record.id, { record, idempotencyKey, bytes, failures: 0 });
    if (idempotencyKey !== undefined) this.byKey.set(idempotencyKey, record.id);
    this.waiting.add(record.id);
    setImmediate(() => this.dispatch());
    return record.id;
  }

  async read(id: string): Promise<RunRecord | undefined> {
    this.sweep();
    return this.runs.get(id)?.record;
  }

  async update(id: string, changes: Partial<RunRecord>): Promise<void> {
    const kept = this.runs.get(id);
    if (kept === undefined || hasEnded(kept.record.state)) return;
    kept.record = { ...kept.record, ...changes };
    this.grow(kept);
    if (!hasEnded(changes.state)) return;
    this.waiting.delete(id);
    this.expiries.set(id, Date.now() + this.limits.ttlMs);
  }

  async remove(id: string): Promise<void> {
    this.forget(id);
  }

  work(concurrency: number, processor: Processor): void {
    this.worker = { concurrency, processor };
    this.dispatch();
  }

  async queued(): Promise<number> {
    return this.waiting.size;
  }

  async check(): Promise<void> {}

  async stopWorking(): Promise<void> {
    this.shutdown.abort();
    await Promise.all(this.active);
  }

  async close(): Promise<void> {
    clearInterval(this.sweeper);
  }

  private dispatch(): void {
    for (const id of this.waiting) {
      const kept = this.runs.get(id);
      if (!kept || !this.worker || this.active.size >= this.worker.concurrency || this.shutdown.signal.aborted) return;
      this.waiting.delete(id);
      const retry = (): void => {
        kept.failures++;
        if (this.runs.has(id) && !hasEnded(kept.record.state)) this.waiting.add(id);
      };
      const attempt: Promise<void> = this.worker
        .processor({
          id,
          failures: kept.failures,
          shutdown: this.shutdown.signal,
          lost: NEVER,
          update: (changes) => this.update(id, changes),
        })
        .catch(retry)
        .then(() => {
          this.active.delete(attempt);
          this.dispatch();
        });
      this.active.add(attempt);
    }
  }

  /** A solution can outgrow its room, as pauses and services are not known beforehand. Ended runs then give way. */
  private grow(kept: Kept): void {
    const growth = largeBytesOf(kept.record) - kept.bytes;
    if (growth <= 0) return;
    kept.bytes += growth;
    this.bytes += growth;
    for (const id of this.expiries.keys()) {
      if (this.bytes <= this.limits.maxBytes) return;
      this.forget(id);
    }
  }

  /** Forgets nothing unless that makes enough room. */
  private makeRoom(bytes: number): void {
    const { maxRuns, maxBytes } = this.limits;
    if (bytes > maxBytes) {
      throw new MillwrightError(
        413,
        'run-too-large',
        `This run needs ${bytes} bytes, and the limit for all runs is ${maxBytes}.`,
      );
    }
    const spared: string[] = [];
    let held = this.bytes;
    const fits = (): boolean => this.runs.size - spared.length < maxRuns && held + bytes <= maxBytes;
    for (const id of this.expiries.keys()) {
      if (fits()) break;
      spared.push(id);
      held -= this.runs.get(id)?.bytes ?? 0;
    }
    if (!fits()) {
      const detail = `${this.runs.size - spared.length} unfinished runs hold ${held} bytes. The limits are ${maxRuns} runs and ${maxBytes} bytes.`;
      throw new MillwrightError(503, 'queue-full', detail);
    }
    for (const id of spared) this.forget(id);
  }

  private sweep(): void {
    for (const [id, expiresAt] of this.expiries) {
      if (expiresAt > Date.now()) return;
      this.forget(id);
    }
  }

  private forget(id: string): void {
    const kept = this.runs.get(id);
    if (kept === undefined) return;
    this.bytes -= kept.bytes;
    if (kept.idempotencyKey !== undefined) this.byKey.delete(kept.idempotencyKey);
    for (const index of [this.runs, this.waiting, this.expiries]) index.delete(id);
  }
}
