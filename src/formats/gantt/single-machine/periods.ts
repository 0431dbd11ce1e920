import { figure } from '../../verdict.js';
import { AXIS_HEIGHT, Scale, timeAxis } from '../axis.js';
import { type Bar, isJob, jobCount, joinPieces } from '../bars.js';
import { box, type Drawing, MARGIN, PAINT, RIGHT, text } from '../svg.js';
import type { Wording } from '../wording.js';
import { BAR, drawBar, drawRow, ROW } from './row.js';

interface Period {
  readonly number: number;
  readonly start: number;
  readonly jobs: Bar[];
  maintenance?: Bar;
}

const MOST_ROWS = 40;
const [FIRST_ROWS, LAST_ROWS] = [16, 8];
const MOST_BARS = 600;

function periodsOf(bars: readonly Bar[]): Period[] {
  const periods: Period[] = [{ number: 1, start: 0, jobs: [] }];
  for (const bar of bars) {
    const open = periods[periods.length - 1];
    if (isJob(bar)) open.jobs.push(bar);
    else {
      open.maintenance = bar;
      periods.push({ number: open.number + 1, start: bar.end, jobs: [] });
    }
  }
  return periods;
}

function loadOf({ jobs, start }: Period): number {
  return (jobs.at(-1)?.end ?? start) - start;
}

/** One row a period. A long plan shows its first and last periods, and sums up those between. */
export function drawPeriods(bars: readonly Bar[], workPeriod: number, top: number, wording: Wording): Drawing {
  const periods = periodsOf(joinPieces(bars));
  const hidden = periods.length > MOST_ROWS ? periods.slice(FIRST_ROWS, -LAST_ROWS) : [];
  const shown = hidden.length > 0 ? [...periods.slice(0, FIRST_ROWS), ...periods.slice(-LAST_ROWS)] : periods;
  const left = 230;
  const pause = (periods[0].maintenance?.end ?? workPeriod) - workPeriod;
  // A very long maintenance is drawn short, so that it does not squeeze the jobs.
  const pauseWidth = (RIGHT - left) * Math.min(0.2, pause / (workPeriod + pause));
  const edge = RIGHT - pauseWidth;
  const count = shown.reduce((total, { jobs }) => total + jobs.length, 0);
  const narrowest = count <= MOST_BARS ? 0 : (shown.length * (edge - left)) / MOST_BARS;

  const rows = shown.map((period, row) => {
    const { number, start, jobs, maintenance } = period;
    const y = top + (row + Number(hidden.length > 0 && row >= FIRST_ROWS)) * ROW + (ROW - BAR) / 2;
    const scale = new Scale(start, workPeriod, left, edge);
    const place = { scale, y, height: BAR, wording };
    const from = wording.clock ? wording.moment(start).slice(0, 16) : `from ${figure(start)}`;
    const idle = workPeriod - loadOf(period);
    const idleFrom = scale.x(start + loadOf(period));
    const idleArea = { x: idleFrom, y, width: edge - idleFrom, height: BAR };
    return [
      text(MARGIN, y + 14, `Period ${figure(number)}`),
      text(left - 8, y + 14, from.length > 16 ? `from ${start.toExponential(2)}` : from, {
        'text-anchor': 'end',
        fill: PAINT.muted,
        'font-size': 11,
      }),
      maintenance && idleArea.width >= 0.1 ? box(idleArea, PAINT.idle, `Idle for ${wording.length(idle)}`) : '',
      drawRow(jobs, place, narrowest),
      maintenance ? drawBar(maintenance, { ...place, scale: new Scale(maintenance.start, pause, edge, RIGHT) }) : '',
    ].join('');
  });
  const bottom = top + (shown.length + Number(hidden.length > 0)) * ROW;
  const axis = timeAxis(new Scale(0, workPeriod, left, edge), top, bottom, `${wording.caption} in the period`);
  const gap = hidden.length > 0 ? text(left + 4, top + FIRST_ROWS * ROW + 17, sumUp(hidden, workPeriod)) : '';
  return { markup: axis + rows.join('') + gap, height: bottom - top + AXIS_HEIGHT };
}

function sumUp(periods: readonly Period[], workPeriod: number): string {
  const jobs = periods.reduce((total, period) => total + jobCount(period.jobs), 0);
  const full = periods.reduce((total, period) => total + loadOf(period), 0) / (periods.length * workPeriod);
  return `… ${figure(periods.length)} more periods with ${figure(jobs)} jobs, ${figure(full * 100)}% full on average …`;
}
