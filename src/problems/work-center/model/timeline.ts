// Times a whole plan. Every value and every reported figure comes from here.
import { Cursor } from './cursor.js';
import type { ShopData } from './instance.js';
import { MAINTENANCE, SERVICE, type ShopPlan, stepsOn } from './plan.js';
import { type Machine, type Shop, shopOf } from './shop.js';

/** Hears of each step that was carried out, with the states before and after it. */
export type Listener = (step: number, before: Cursor, after: Cursor) => void;

/** One machine's share of the objective, or infinity if a step finds no place. Services that nothing needs are left out. */
export function timeMachine(shop: Shop, machine: Machine, steps: ArrayLike<number>, listen?: Listener): number {
  const cursor = new Cursor(shop, machine);
  const before = new Cursor(shop, machine);
  const take = (step: number): boolean => {
    if (listen) before.copy(cursor);
    const isPlaced = step >= 0 ? cursor.run(step) : step === SERVICE ? cursor.service() : cursor.maintain();
    if (isPlaced) listen?.(step, before, cursor);
    return isPlaced;
  };
  let end = steps.length;
  while (end > 0 && steps[end - 1] < 0) end--;
  let value = 0;
  for (let at = 0; at < end; at++) {
    const step = steps[at];
    if (step === SERVICE && !isNeeded(cursor, steps, at, end)) continue;
    if (step >= 0 && !(machine.mayRun(step) && (!cursor.needsService(step) || take(SERVICE))))
      return Number.POSITIVE_INFINITY;
    if (!take(step)) return Number.POSITIVE_INFINITY;
    if (step >= 0) value = shop.join(value, shop.cost(step, cursor.time));
  }
  return value;
}

/** Whether the jobs up to the next service that the steps call for would pass the interval without this one. */
function isNeeded({ machine, wear: worn }: Cursor, steps: ArrayLike<number>, service: number, end: number): boolean {
  let wear = worn;
  for (let at = service + 1; at < end && steps[at] !== SERVICE && wear <= machine.serviceInterval; at++) {
    if (steps[at] !== MAINTENANCE) wear += machine.wearOf(steps[at]);
  }
  return worn > 0 && wear > machine.serviceInterval;
}

/** The objective, or infinity if a step finds no place. It throws unless the plan holds every job once. */
export function measure(data: ShopData, plan: ShopPlan): number {
  const shop = shopOf(data);
  const seen = new Uint8Array(data.count);
  for (const step of plan.steps) if (step >= 0) seen[step] = Math.min(2, seen[step] + 1);
  if (seen.some((times) => times !== 1)) throw new Error('A plan does not hold every job once');
  let value = 0;
  for (const machine of shop.machines)
    value = shop.join(value, timeMachine(shop, machine, stepsOn(plan, machine.index)));
  return value;
}
