/**
 * A solution as a Gantt chart: one SVG document with no script, style sheet or outside reference. It draws the entries
 * and what `problem.chart` gives, and its size follows the picture's and not the number of jobs. This file makes the
 * title and the notes. `shop/` draws a lane for each machine, and `single-machine/` the other schedules.
 */
import { clockOf, DEFAULT_TIME_UNIT } from '../../model/clock.js';
import type { Problem } from '../../model/problem.js';
import type { CheckedRequest } from '../../requests/request-schema.js';
import type { Solution } from '../../requests/solution-schema.js';
import { figure, OBJECTIVE_NAMES, verdict } from '../verdict.js';
import { drawLegend } from './legend.js';
import { shopBody } from './shop/index.js';
import { singleMachineBody } from './single-machine/index.js';
import { box, element, escaped, fitted, MARGIN, PAINT, PATTERNS, RIGHT, text, WIDTH } from './svg.js';
import { counted, Wording } from './wording.js';

const LEGEND_TOP = 66;
const NOTE_LINE = 18;
const MOST_WARNINGS = 3;

export function chartOf(problem: Problem, request: CheckedRequest, solution: Solution): string {
  const { schedule, summary, warnings } = solution;
  const unit = request.timeUnit ?? (request.startAt === undefined ? undefined : DEFAULT_TIME_UNIT);
  const wording = new Wording(unit, schedule[0].startAt === undefined ? undefined : clockOf(request));
  const chart = problem.chart(request, summary.makespan);
  const body = (chart.lanes ? shopBody : singleMachineBody)(chart, solution, wording);
  const legend = drawLegend(body.legend, LEGEND_TOP);
  const bodyTop = LEGEND_TOP + legend.height + 8;
  const drawing = body.draw(bodyTop);
  const notes = [...body.notes, ...warnings.slice(0, MOST_WARNINGS).map(({ message }) => `Note: ${message}`)];
  if (warnings.length > MOST_WARNINGS) notes.push(`The JSON answer has ${warnings.length - MOST_WARNINGS} more.`);
  const notesTop = bodyTop + drawing.height + 8;
  const height = notesTop + notes.length * NOTE_LINE - 4;
  const title = titleOf(solution, wording);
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
      element('defs', {}, PATTERNS),
      box({ x: 0, y: 0, width: WIDTH, height }, PAINT.paper),
      text(MARGIN, 32, title, { 'font-size': 18, 'font-weight': 600 }),
      text(MARGIN, 52, subtitleOf(problem, request, solution, wording), { fill: PAINT.muted }),
      legend.markup,
      drawing.markup,
      ...notes.map((note, row) =>
        text(MARGIN, notesTop + row * NOTE_LINE, fitted(note, RIGHT * 1.05), { fill: PAINT.muted, 'font-size': 11 }),
      ),
    ].join('\n'),
  );
}

/** The summary's figures are unweighted, so an objective that differs from its figure there is a weighted one. */
function isWeighted({ objective: { name, value }, summary }: Solution): boolean {
  return Math.abs(value - (summary[name] ?? value)) > 1e-9 * value;
}

/** A value of the objective. Only an unweighted time has a unit. */
function amountOf(value: number, solution: Solution, wording: Wording): string {
  const hasUnit = wording.unit !== undefined && solution.objective.name !== 'lateJobs' && !isWeighted(solution);
  return hasUnit ? wording.length(value) : figure(value);
}

function titleOf(solution: Solution, wording: Wording): string {
  const { objective, guarantee } = solution;
  const name = OBJECTIVE_NAMES[objective.name];
  const subject = isWeighted(solution) ? `Weighted ${name.toLowerCase()}` : name;
  const proof = guarantee.ratio === null ? 'and the best possible may be as low as 0' : verdict(solution);
  return `${subject} ${amountOf(objective.value, solution, wording)}, ${proof}`;
}

function subtitleOf({ title }: Problem, { timeZone }: CheckedRequest, solution: Solution, wording: Wording): string {
  const { schedule, algorithm, guarantee } = solution;
  const jobs = schedule.reduce((count, { type }) => count + Number(type === 'job'), 0);
  const zone = wording.clock && `dates in ${timeZone ?? `UTC${wording.clock.fixedOffset?.replace('Z', '')}`}`;
  const bound = `lower bound ${amountOf(guarantee.lowerBound, solution, wording)}`;
  return [title, counted(jobs, 'job'), algorithm, bound, zone].filter(Boolean).join(' · ');
}
