import { type TypedArray, type TypedArrayType, zeros } from './zeros.js';

/** What a single-machine solver returns. It holds decisions only; a problem's `timeline` gives it times. */
export interface Plan {
  /** Job indices in running order. */
  readonly order: Int32Array;
  /** By position in `order`: 1 where a maintenance comes before that job. */
  readonly maintenanceBefore: Uint8Array;
}

/** The plan that runs `order` with no maintenance. */
export function planOf(order: Int32Array): Plan {
  return { order, maintenanceBefore: new Uint8Array(order.length) };
}

/** Any problem's plan is a record of typed arrays, so that it is copied and crosses to another thread cheaply. */
export function copyOf<P>(plan: P): P {
  const copy: Record<string, TypedArray> = {};
  for (const name in plan) {
    const part = plan[name] as TypedArray;
    copy[name] = zeros(part.constructor as TypedArrayType<TypedArray>, part.length);
    copy[name].set(part);
  }
  return copy as P;
}
