import type { Chart } from '../../../model/chart.js';
import type { Solution } from '../../../requests/solution-schema.js';
import { barsOf } from '../bars.js';
import { type Body, type Key, totalKey } from '../legend.js';
import { PAINT } from '../svg.js';
import type { Wording } from '../wording.js';
import { drawPeriods } from './periods.js';
import { drawSequence } from './sequence.js';

/** One machine's schedule: a row for each period where there are periods, and otherwise one time axis. */
export function singleMachineBody(chart: Chart, { schedule, summary }: Solution, wording: Wording): Body {
  const { period, normalTimes } = chart;
  const bars = barsOf(schedule, normalTimes);
  const keys: Key[] = [{ paint: PAINT.job, name: 'Job' }];
  if (normalTimes) {
    const lost = bars.reduce((total, bar) => total + bar.lost, 0);
    keys.push(totalKey(PAINT.deterioration, 'Deterioration', lost, wording));
  }
  if (summary.maintenanceCount > 0) {
    keys.push(totalKey(PAINT.maintenance, 'Maintenance', summary.maintenanceTime, wording));
  }
  if (period !== undefined) keys.push(totalKey(PAINT.idle, 'Idle', summary.idleTime, wording));
  return {
    legend: [keys],
    notes: [],
    draw: (top) =>
      period === undefined ? drawSequence(bars, chart, top, wording) : drawPeriods(bars, period, top, wording),
  };
}
