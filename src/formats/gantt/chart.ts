import type { Chart } from '../../model/chart.js';
import { clockOf } from '../../model/clock.js';
import type { Problem } from '../../model/problem.js';
import type { CheckedRequest } from '../../requests/request-schema.js';
import type { Solution } from '../../requests/solution-schema.js';
import { figure, OBJECTIVE_NAMES, verdict } from '../verdict.js';
import type { Bar, Drawing } from './bars.js';
import { drawPeriods } from './periods.js';
import { drawSequence } from './sequence.js';
import { box, element, escaped, fitted, line, MARGIN, PAINT, RIGHT, text, WIDTH, widthOf } from './svg.js';

const BODY_TOP = 96;
const MOST_WARNINGS = 3;

const HATCH = element(
  'pattern',
  { id: 'hatch', width: 6, height: 6, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' },
  box({ x: 0, y: 0, width: 6, height: 6 }, '#e9ecef') + line(3, 0, 3, 6, { stroke: PAINT.muted, 'stroke-width': 2 }),
);

/** A solution as a Gantt chart: one SVG document with no script, style sheet or outside reference. */
export function chartOf(problem: Problem, request: CheckedRequest, solution: Solution): string {
  const { objective, guarantee, summary, warnings } = solution;
  const unit = request.timeUnit ?? (request.startAt === undefined ? '' : 'minutes');
  const title = `${OBJECTIVE_NAMES[objective.name]} ${`${figure(objective.value)} ${unit}`.trim()}, ${verdict(solution)}`;
  const jobs = solution.schedule.length - summary.maintenanceCount;
  const subtitle = `${problem.title} · ${figure(jobs)} ${jobs === 1 ? 'job' : 'jobs'} · ${solution.algorithm} · lower bound ${figure(guarantee.lowerBound)}`;
  const chart = problem.chart(request, summary.makespan);
  const body = drawBody(chart, request, solution);
  const notes = warnings.slice(0, MOST_WARNINGS).map(({ message }) => `Note: ${message}`);
  if (warnings.length > notes.length) notes.push(`The JSON answer has ${warnings.length - notes.length} more.`);
  const height = BODY_TOP + body.height + notes.length * 18 + 4;
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      viewBox: `0 0 ${WIDTH} ${height}`,
      width: WIDTH,
      height,
      role: 'img',
      'font-family': 'system-ui, Arial, sans-serif',
      'font-size': 12,
      fill: PAINT.ink,
    },
    [
      element('title', {}, escaped(title)),
      element('defs', {}, HATCH),
      box({ x: 0, y: 0, width: WIDTH, height }, '#fff'),
      text(MARGIN, 32, title, { 'font-size': 18, 'font-weight': 600 }),
      text(MARGIN, 52, subtitle, { fill: PAINT.muted }),
      drawLegend(chart, solution),
      body.markup,
      ...notes.map((note, row) =>
        text(MARGIN, BODY_TOP + body.height + 8 + row * 18, fitted(note, RIGHT * 1.05), {
          fill: PAINT.muted,
          'font-size': 11,
        }),
      ),
    ].join('\n'),
  );
}

function drawBody(
  { period, levels, normalTimes, markers = [] }: Chart,
  request: CheckedRequest,
  { schedule }: Solution,
): Drawing {
  const calendar = schedule[0].startAt === undefined ? undefined : clockOf(request);
  const bars = schedule.map((entry): Bar => {
    const length = entry.end - entry.start;
    const extra = length - (normalTimes?.get(entry.jobId ?? entry.id ?? '') ?? length);
    // Rounding to the grid or to 15 digits is not deterioration.
    return { ...entry, lost: extra > 1e-6 + 1e-12 * entry.end ? extra : 0 };
  });
  if (period !== undefined) return drawPeriods(bars, period, BODY_TOP, calendar);
  return drawSequence(bars, BODY_TOP, { calendar, levels, markers });
}

function drawLegend({ period, normalTimes }: Chart, { summary }: Solution): string {
  const keys: [paint: string, name: string][] = [[PAINT.job, 'Job']];
  if (normalTimes) keys.push([PAINT.deterioration, 'Share due to deterioration']);
  if (summary.maintenanceCount > 0) keys.push([PAINT.maintenance, `Maintenance (${figure(summary.maintenanceTime)})`]);
  if (period !== undefined) keys.push([PAINT.idle, `Idle (${figure(summary.idleTime)})`]);
  let x = MARGIN;
  return keys
    .map(([paint, name]) => {
      const key = box({ x, y: 66, width: 18, height: 14 }, paint) + text(x + 24, 77, name);
      x += 44 + widthOf(name);
      return key;
    })
    .join('');
}
