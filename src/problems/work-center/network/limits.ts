// How the network's methods share time and memory with the other phases.
import type { MemoryBudget } from '../../../kernel/memory.js';
import type { TypedArray, TypedArrayType } from '../../../kernel/zeros.js';

/** The most of the memory budget that they take. */
const MEMORY_SHARE = 0.6;

/** A computation that yields the work that it has done, wherever it can be paused. */
export type Steps<Result = void> = Generator<number, Result, void>;

/** Thrown where the network would not fit. The search goes on without it. */
export class TooLarge extends Error {}

/** The network's part of the memory budget. It leaves some to the other phases, and can give all of it back. */
export class Space {
  private readonly limit: number;
  used = 0;

  constructor(private readonly memory: MemoryBudget) {
    this.limit = MEMORY_SHARE * memory.limit;
  }

  charge(bytes: number): void {
    if (!(bytes <= Math.min(this.memory.available, this.limit - this.used))) throw new TooLarge();
    this.memory.charge(bytes);
    this.used += bytes;
  }

  release(bytes = this.used): void {
    this.memory.release(bytes);
    this.used -= bytes;
  }

  allocate<T extends TypedArray>(type: TypedArrayType<T>, length: number): T {
    this.charge(length * type.BYTES_PER_ELEMENT);
    return new type(length);
  }

  /** A copy of another length, which replaces the array in the budget. */
  resize<T extends TypedArray>(array: T, length: number): T {
    const resized = this.allocate(array.constructor as TypedArrayType<T>, length);
    resized.set(array.subarray(0, length));
    this.release(array.byteLength);
    return resized;
  }
}
