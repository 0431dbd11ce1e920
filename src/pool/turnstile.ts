import { MillwrightError } from '../kernel/errors.js';

/** Lets a fixed number in at a time, first come first served, and bounds how many may wait. */
export class Turnstile {
  private readonly line = new Set<() => void>();
  inside = 0;

  constructor(
    private readonly places: number,
    private readonly maxWaiting: number,
  ) {}

  get waiting(): number {
    return this.line.size;
  }

  /** Does the work once there is a place. An abort before then gives up the place in the line. */
  async pass<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    await this.enter(signal);
    try {
      return await work();
    } finally {
      this.leave();
    }
  }

  private async enter(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    if (this.inside < this.places) {
      this.inside++;
      return;
    }
    if (this.line.size >= this.maxWaiting) {
      const detail = `All ${this.places} threads are busy and ${this.line.size} requests are waiting. Try again shortly.`;
      throw new MillwrightError(503, 'queue-full', detail);
    }
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => {
        this.line.delete(admit);
        reject(signal?.reason);
      };
      const admit = (): void => {
        this.line.delete(admit);
        signal?.removeEventListener('abort', giveUp);
        resolve();
      };
      this.line.add(admit);
      signal?.addEventListener('abort', giveUp, { once: true });
    });
  }

  private leave(): void {
    const [admitNext] = this.line;
    if (admitNext) admitNext();
    else this.inside--;
  }
}
