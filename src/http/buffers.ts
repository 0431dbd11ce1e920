import type { ServerResponse } from 'node:http';
import { MillwrightError } from '../kernel/errors.js';

/** A body or an answer up to this size is never refused. The queues' lengths bound how many there are. */
export const SMALL_BYTES = 65_536;

/** The bytes of large bodies and answers that the main thread holds, each until its response closes. */
export class Buffers {
  private readonly holders = new Map<ServerResponse, number>();
  held = 0;

  constructor(private readonly limit: number) {}

  /** Sets what a request holds, or throws if that does not fit. A request alone always fits. */
  hold(response: ServerResponse, bytes: number, what: 'body' | 'answer'): void {
    const before = this.holders.get(response);
    if ((before === undefined && bytes <= SMALL_BYTES) || response.destroyed || response.req.socket.destroyed) return;
    const others = this.held - (before ?? 0);
    if (others > 0 && bytes > Math.max(before ?? 0, this.limit - others)) {
      const detail = `Other requests hold ${others} bytes, the limit is ${this.limit}, and this ${what} needs ${bytes}. Try again shortly.`;
      throw new MillwrightError(503, 'queue-full', detail);
    }
    if (before === undefined) this.releaseAtEnd(response);
    this.holders.set(response, bytes);
    this.held = others + bytes;
  }

  /** A response that waits behind another on its connection hears nothing when that closes, so both are watched. */
  private releaseAtEnd(response: ServerResponse): void {
    const { socket } = response.req;
    const release = (): void => {
      socket.off('close', release);
      this.held -= this.holders.get(response) ?? 0;
      this.holders.delete(response);
    };
    response.once('close', release);
    socket.once('close', release);
  }
}
