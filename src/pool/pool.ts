/**
 * Worker threads. Read the parts in this order:
 *   - `errand.ts`: what a thread runs, and how it speaks to the main thread.
 *   - this file, with `turnstile.ts` and `flight.ts`: waiting for a thread, cancelling, and replacing a stuck one.
 *   - `searching.ts` and `solving.ts`: the errands of a solve.
 */
import { Piscina } from 'piscina';
import { MillwrightError } from '../kernel/errors.js';
import type { Assignment, Errand, Line, Message, Reply } from './errand.js';
import { Flight, PATIENCE_MS } from './flight.js';
import { Turnstile } from './turnstile.js';

/** A thread beyond `minThreads` ends after this long without work. */
const IDLE_MS = 60_000;

export interface PoolOptions {
  /** A file whose default export comes from `serve`. */
  readonly entry: { filename: string; execArgv: string[] };
  readonly threads: number;
  readonly minThreads?: number;
  readonly maxQueue: number;
  readonly patienceMs?: typeof PATIENCE_MS;
  readonly onWait?: (ms: number) => void;
  /** Hears of a thread that crashed or stuck and was replaced. */
  readonly onError?: (error: unknown) => void;
}

type NoteOf<E extends Errand> = Parameters<E>[1] extends Line<infer Note> ? Note : never;

export interface ErrandOptions<Note> {
  /** Cancels the search, which then answers with its best so far. An errand still waiting is rejected instead. */
  readonly signal?: AbortSignal;
  readonly onStart?: () => void;
  readonly onNote?: (note: Note) => void;
}

/** Waiting is done at a turnstile, not in piscina, so an errand's clock starts only when a thread is free for it. */
export class ThreadPool<Errands extends Record<keyof Errands, Errand>> {
  private readonly threads: Piscina;
  private readonly turnstile: Turnstile;
  private readonly flights = new Map<number, Flight>();
  private lastId = 0;
  private draining = false;

  constructor(private readonly options: PoolOptions) {
    const { entry, threads, minThreads = threads, maxQueue } = options;
    this.turnstile = new Turnstile(threads, maxQueue);
    // Without atomics an idle worker runs its event loop, so it frees the last solve's tables.
    this.threads = new Piscina({
      ...entry,
      minThreads,
      maxThreads: threads,
      idleTimeout: IDLE_MS,
      atomics: 'disabled',
    });
    this.threads.on('message', (message: Message) => {
      const flight = this.flights.get(message.id);
      if ('phase' in message) flight?.enter(message.phase);
      else flight?.onNote?.(message.note as never);
    });
    this.threads.on('error', (error: unknown) => options.onError?.(error));
  }

  get load(): { threads: number; busy: number; waiting: number } {
    return { threads: this.threads.threads.length, busy: this.turnstile.inside, waiting: this.turnstile.waiting };
  }

  /** Resolves once the threads have loaded and done this errand. */
  async start(name: keyof Errands & string): Promise<void> {
    const assignment: Assignment = { id: 0, name, order: null, cancelFlag: new Int32Array(1) };
    await Promise.all(this.threads.threads.map(() => this.threads.run(assignment)));
  }

  async run<Name extends keyof Errands & string>(
    name: Name,
    order: Parameters<Errands[Name]>[0],
    options: ErrandOptions<NoteOf<Errands[Name]>> = {},
  ): Promise<Awaited<ReturnType<Errands[Name]>>> {
    const arrived = performance.now();
    const reply = await this.turnstile.pass(() => {
      this.options.onWait?.(performance.now() - arrived);
      options.onStart?.();
      return this.fly(name, order, options);
    }, options.signal);
    if ('refusal' in reply) throw new MillwrightError(...reply.refusal);
    if ('fault' in reply) throw new Error(reply.fault);
    return reply.result as Awaited<ReturnType<Errands[Name]>>;
  }

  /** Makes every search, running or still waiting, answer with its best so far. */
  drain(): void {
    this.draining = true;
    for (const flight of this.flights.values()) flight.cancel();
  }

  async close(): Promise<void> {
    await this.threads.destroy();
  }

  private async fly(name: string, order: unknown, { signal, onNote }: ErrandOptions<never>): Promise<Reply> {
    const id = ++this.lastId;
    const flight = new Flight(this.options.patienceMs ?? PATIENCE_MS, onNote);
    const backstop = flight.backstop.signal;
    const cancel = (): void => flight.cancel();
    this.flights.set(id, flight);
    signal?.addEventListener('abort', cancel, { once: true });
    if (this.draining || signal?.aborted) cancel();
    try {
      const assignment: Assignment = { id, name, order, cancelFlag: flight.cancelFlag };
      return await this.threads.run(assignment, { signal: backstop });
    } catch (error) {
      this.options.onError?.(backstop.reason ?? error);
      backstop.throwIfAborted();
      throw new MillwrightError(503, 'worker-failed', 'The thread for this request failed and was replaced.');
    } finally {
      this.flights.delete(id);
      signal?.removeEventListener('abort', cancel);
      flight.land();
    }
  }
}
