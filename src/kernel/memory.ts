import { SearchStopped } from './stop.js';
import { type TypedArray, type TypedArrayType, zeros } from './zeros.js';

/**
 * The bytes one solve may hold. A worker's heap limit does not cover typed arrays, and running out of heap ends the
 * whole process, so any table that grows faster than the number of jobs is charged here before it is allocated.
 */
export class MemoryBudget {
  private used = 0;
  /** The most bytes charged at one time. */
  peak = 0;

  constructor(readonly limit: number) {}

  get available(): number {
    return this.limit - this.used;
  }

  /** Stops the search with `memoryLimit` unless the bytes fit. */
  charge(bytes: number): void {
    if (!(bytes <= this.available)) throw new SearchStopped('memoryLimit');
    this.used += bytes;
    this.peak = Math.max(this.peak, this.used);
  }

  release(bytes: number): void {
    this.used -= bytes;
  }

  allocate<T extends TypedArray>(type: TypedArrayType<T>, length: number): T {
    this.charge(length * type.BYTES_PER_ELEMENT);
    try {
      return zeros(type, length);
    } catch {
      throw new SearchStopped('memoryLimit');
    }
  }

  /** A longer copy of an array from `allocate`, which it replaces in the budget. */
  grow<T extends TypedArray>(array: T, length: number): T {
    const grown = this.allocate(array.constructor as TypedArrayType<T>, length);
    grown.set(array);
    this.release(array.byteLength);
    return grown;
  }

  /** Runs a synchronous phase, then releases whatever it charged. */
  scoped<T>(phase: () => T): T {
    const before = this.used;
    try {
      return phase();
    } finally {
      this.used = before;
    }
  }
}
