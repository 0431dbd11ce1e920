import { MillwrightError } from '../kernel/errors.js';
import type { Phase } from './errand.js';

/** How long a thread may read, go on past its time limit or a cancel, and write, before it counts as stuck. */
export const PATIENCE_MS = { reading: 30_000, searching: 3000, writing: 120_000 };

/** A search's steps between two ticks can cost as much as preparing its request, so slow reading buys this much more patience. */
const PER_READING_MS = 10;

/** A thread was ended because it stayed too long in one phase. */
export class Stuck extends MillwrightError {
  constructor(
    readonly phase: Phase['name'],
    readonly wasCancelled: boolean,
    /** Which search it was, for the log. */
    readonly subject?: string,
  ) {
    super(503, 'worker-failed', `The thread for this request was stuck ${phase}, and was replaced.`);
  }
}

/** One errand on a thread: the flag that cancels its search, and the backstop that ends the thread. */
export class Flight {
  readonly cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  readonly backstop = new AbortController();
  private phase: Phase['name'] = 'reading';
  private subject: string | undefined;
  private readonly began = performance.now();
  private readingMs = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly patienceMs: typeof PATIENCE_MS,
    readonly onNote?: (note: never) => void,
  ) {
    this.allow(0);
  }

  private get isCancelled(): boolean {
    return Atomics.load(this.cancelFlag, 0) === 1;
  }

  enter(phase: Phase): void {
    if (this.phase === 'reading') this.readingMs = performance.now() - this.began;
    this.phase = phase.name;
    if (phase.name === 'searching') this.subject ??= phase.subject;
    this.allow(phase.name === 'searching' && !this.isCancelled ? phase.ms : 0);
  }

  cancel(): void {
    if (this.isCancelled) return;
    Atomics.store(this.cancelFlag, 0, 1);
    if (this.phase === 'searching') this.allow(0);
  }

  land(): void {
    clearTimeout(this.timer);
  }

  private allow(ms: number): void {
    clearTimeout(this.timer);
    const giveUp = (): void => this.backstop.abort(new Stuck(this.phase, this.isCancelled, this.subject));
    this.timer = setTimeout(giveUp, ms + this.patienceMs[this.phase] + PER_READING_MS * this.readingMs);
  }
}
