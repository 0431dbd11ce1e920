import { Piscina } from 'piscina';
import { isWorkbook, readTable, type Table, type TableOrder } from '../formats/table/read-table.js';
import { MillwrightError } from '../kernel/errors.js';
import type { TableAnswer } from './table-worker.js';
import { workerEntry } from './threads.js';
import { Turnstile } from './turnstile.js';

const INLINE_BYTES = 4096;
const MAX_WAITING = 16;
const MAX_READ_MS = 30_000;

/** Reads workbooks and long text files on a thread of its own, started on demand, so that the server keeps answering. */
export class TableReader {
  private readonly turnstile = new Turnstile(1, MAX_WAITING);
  private readonly thread = new Piscina({
    ...workerEntry('table-worker', import.meta.url),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 60_000,
    atomics: 'disabled',
  });

  constructor(onError: (error: unknown) => void) {
    this.thread.on('error', onError);
  }

  async read(order: TableOrder): Promise<Table> {
    if (order.bytes.length <= INLINE_BYTES && !isWorkbook(order.bytes)) return readTable(order);
    await this.turnstile.enter();
    const signal = AbortSignal.timeout(MAX_READ_MS);
    try {
      const answer: TableAnswer = await this.thread.run(order, { signal });
      if ('refusal' in answer) throw new MillwrightError(...answer.refusal);
      return answer.table;
    } catch (error) {
      if (!signal.aborted) throw error;
      const detail = `This file of ${order.bytes.length} bytes was not read within the limit of ${MAX_READ_MS} ms. Send only the jobs' rows and columns.`;
      throw new MillwrightError(413, 'table-too-large', detail);
    } finally {
      this.turnstile.leave();
    }
  }

  async close(): Promise<void> {
    await this.thread.destroy();
  }
}
