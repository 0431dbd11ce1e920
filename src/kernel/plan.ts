import { zeros } from './zeros.js';

/** What every solver returns. It holds decisions only; a problem's `timeline` gives it times. */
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

export function copyOf({ order, maintenanceBefore }: Plan): Plan {
  const copy = planOf(zeros(Int32Array, order.length));
  copy.order.set(order);
  copy.maintenanceBefore.set(maintenanceBefore);
  return copy;
}
