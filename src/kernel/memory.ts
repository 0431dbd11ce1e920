import { SearchStopped } from './stop.js';

type TypedArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Int8Array | Uint8Array;

interface TypedArrayType<T extends TypedArray> {
  new (length: number): T;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

const SLAB_BYTES = 65_536;
const MOST_FROM_SLAB = 4096;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/**
 * A buffer of its own costs an array about a microsecond, which adds up to most of a small solve. So small arrays are
 * cut from a shared one. No part of it is handed out twice, so each starts as zeros.
 */
function cutFromSlab<T extends TypedArray>(type: TypedArrayType<T>, length: number): T {
  const bytes = 8 * Math.ceil((length * type.BYTES_PER_ELEMENT) / 8);
  if (slabUsed + bytes > slab.byteLength) [slab, slabUsed] = [new ArrayBuffer(SLAB_BYTES), 0];
  const array = new type(slab, slabUsed, length);
  slabUsed += bytes;
  return array;
}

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
      return length * type.BYTES_PER_ELEMENT <= MOST_FROM_SLAB ? cutFromSlab(type, length) : new type(length);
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
