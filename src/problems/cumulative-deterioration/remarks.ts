import type { Warning } from '../../kernel/errors.js';
import { meets } from '../../kernel/search.js';
import { tidy } from '../../kernel/tidy.js';
import type { CumulativeInstance } from './instance.js';
import { groupTimes } from './one/groups.js';

/** The model demands one maintenance, so the caller is told when the schedule would end sooner without it. */
export function remarks(instance: CumulativeInstance, value: number): Warning[] {
  const unmaintained = groupTimes(instance, new Uint8Array(instance.count)).second;
  if (meets(unmaintained, value, instance)) return [];
  const [without, withIt] = [unmaintained, value].map((steps) => tidy(steps / instance.scale));
  const message = `Without the maintenance the jobs would end at ${without}, and with it they end at ${withIt}. Skip it if you may.`;
  return [{ code: 'maintenance-not-worthwhile', message, pointer: '/maintenanceDuration' }];
}
