// The thread's side of a pool. An errand is a function from plain data to plain data, which `serve` runs by its name.
import { parentPort } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { type FieldError, MillwrightError } from '../kernel/errors.js';

/** Every errand starts by reading. Each phase has its own limit, past which the thread counts as stuck. */
export type Phase =
  | { readonly name: 'reading' | 'writing' }
  | { readonly name: 'searching'; readonly ms: number; readonly subject?: string };

/** An errand's line to the main thread. */
export interface Line<Note = never> {
  isCancelled(): boolean;
  enter(phase: Phase): void;
  /** Tells the caller how far the errand has come. */
  note(note: Note): void;
}

export type Errand = (order: never, line: never) => Promise<unknown>;

export interface Assignment {
  readonly id: number;
  readonly name: string;
  readonly order: unknown;
  /** Shared with the main thread, which sets it to 1 to cancel. */
  readonly cancelFlag: Int32Array;
}

export type Message = { readonly id: number } & ({ readonly phase: Phase } | { readonly note: unknown });

/** An error's own fields do not cross between threads, so it travels as data. */
export type Reply =
  | { readonly result: unknown }
  | { readonly refusal: [status: number, code: string, detail: string, errors: readonly FieldError[]] }
  | { readonly fault: string };

const encoder = new TextEncoder();

/** Text in memory of its own, which `serve` hands to the main thread without a copy. */
export function bytesOf(text: string): Uint8Array {
  return encoder.encode(text);
}

export function textOf({ buffer, byteOffset, byteLength }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString();
}

/** Makes the default export of a thread's entry file. */
export function serve(errands: Readonly<Record<string, Errand>>): (assignment: Assignment) => Promise<unknown> {
  return async ({ id, name, order, cancelFlag }: Assignment): Promise<unknown> => {
    const line: Line<unknown> = {
      isCancelled: (): boolean => Atomics.load(cancelFlag, 0) === 1,
      enter: (phase: Phase): void => parentPort?.postMessage({ id, phase } satisfies Message),
      note: (note: unknown): void => parentPort?.postMessage({ id, note } satisfies Message, largeBuffersIn(note)),
    };
    try {
      const result = await errands[name](order as never, line as never);
      return move({ [transferableSymbol]: largeBuffersIn(result), [valueSymbol]: { result } satisfies Reply });
    } catch (error) {
      if (error instanceof MillwrightError) {
        return { refusal: [error.status, error.code, error.message, error.errors] } satisfies Reply;
      }
      return { fault: error instanceof Error ? (error.stack ?? error.message) : String(error) } satisfies Reply;
    }
  };
}

/** The memory of those of a value's own fields that are long runs of bytes. Short ones may lie in Node's shared pool. */
function largeBuffersIn(value: unknown): ArrayBuffer[] {
  return Object.values(value ?? {})
    .filter((field): field is Uint8Array => field instanceof Uint8Array && field.length > Buffer.poolSize)
    .map(({ buffer }) => buffer as ArrayBuffer);
}
