export type TypedArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Int8Array | Uint8Array;

export interface TypedArrayType<T extends TypedArray> {
  new (length: number): T;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

const SLAB_BYTES = 16_384;
const MOST_FROM_SLAB = 2048;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/**
 * A new typed array. A buffer of its own costs a microsecond or two, which adds up to most of a small solve, so short
 * arrays are cut from a shared one, as Node does with Buffers. No part of it is handed out twice. Never transfer
 * such an array's buffer to another thread.
 */
export function zeros<T extends TypedArray>(type: TypedArrayType<T>, length: number): T {
  const bytes = 8 * Math.ceil((length * type.BYTES_PER_ELEMENT) / 8);
  if (!(bytes <= MOST_FROM_SLAB)) return new type(length);
  if (slabUsed + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  const array = new type(slab, slabUsed, length);
  slabUsed += bytes;
  return array;
}
