// Several machines on one time axis. `lanes.ts` lays them out, `painter.ts` draws their bars and `closed.ts` their shade.
import type { Chart } from '../../../model/chart.js';
import type { Clock } from '../../../model/clock.js';
import type { Solution } from '../../../requests/solution-schema.js';
import { figure } from '../../verdict.js';
import { type Bar, barsOf, isLate, joinPieces } from '../bars.js';
import { type Body, type Key, SAMPLE, totalKey } from '../legend.js';
import { box, fitted, PAINT, RIGHT, widthOf } from '../svg.js';
import { counted, type Wording } from '../wording.js';
import { Families } from './families.js';
import { barCount, drawLanes, type FilledLane, MOST_BARS } from './lanes.js';
import { lateMark } from './painter.js';

const MERGED =
  'Short jobs are merged into blocks, in the colour of the longest. A red line above marks late jobs among them, and a dark foot maintenance or service.';

export function shopBody({ lanes: given = [], closed = [] }: Chart, solution: Solution, wording: Wording): Body {
  const byMachine = new Map<string | undefined, Bar[]>(given.map(({ id }) => [id, []]));
  const entries = barsOf(solution.schedule);
  for (const bar of entries) byMachine.get(bar.machine)?.push(bar);
  const lanes = given.map((lane): FilledLane => ({ ...lane, bars: joinPieces(byMachine.get(lane.id) ?? []) }));
  const families = new Families(entries);
  const end = solution.summary.makespan;
  const isShaded = closed.some(({ length }) => length > 0);
  const marks = marksOf(solution, isShaded, wording);
  const notes = [lateNote(lanes, wording), clockNote(end, wording.clock), barCount(lanes) > MOST_BARS ? MERGED : ''];
  return {
    legend: families.keys.length > 1 ? [families.keys, marks] : [[...families.keys, ...marks]],
    notes: notes.filter(Boolean),
    draw: (top) => drawLanes({ lanes, closed, end, families, wording }, top),
  };
}

/** A key for each kind of mark that the chart holds. */
function marksOf({ summary, schedule }: Solution, isShaded: boolean, wording: Wording): Key[] {
  const { setupTime = 0, maintenanceCount, maintenanceTime, serviceCount = 0, lateJobs = 0 } = summary;
  const setup: Key['paint'] = (x, y) => box({ x, y, ...SAMPLE }, PAINT.job) + box({ x, y, ...SAMPLE }, PAINT.setup);
  const pause: Key['paint'] = (x, y) =>
    box({ x, y, ...SAMPLE }, PAINT.closed) + box({ x, y: y + 6, width: SAMPLE.width, height: 3 }, PAINT.job);
  const late: Key['paint'] = (x, y) => lateMark(x, SAMPLE.width, { y: y + 12, headroom: 8 });
  const keys = [
    lateJobs > 0 && { paint: late, name: `Late (${counted(lateJobs, 'job')})` },
    setupTime > 0 && totalKey(setup, 'Setup', setupTime, wording),
    maintenanceCount > 0 && totalKey(PAINT.maintenance, 'Maintenance', maintenanceTime, wording),
    serviceCount > 0 && { paint: PAINT.service, name: counted(serviceCount, 'service') },
    isShaded && { paint: PAINT.closed, name: 'Closed' },
    schedule.some(({ pauses }) => pauses) && { paint: pause, name: 'Pause' },
  ];
  return keys.filter((key) => key !== false);
}

/** The latest jobs by name, as many as one line holds. */
function lateNote(lanes: readonly FilledLane[], wording: Wording): string {
  const late = lanes.flatMap(({ bars }) => bars.filter(isLate)).sort((a, b) => (b.tardiness ?? 0) - (a.tardiness ?? 0));
  const named: string[] = [];
  for (const { id = '', tardiness = 0 } of late) {
    const words = `${fitted(id, 200)} (by ${wording.length(tardiness)})`;
    if (widthOf([...named, words].join(', ')) > RIGHT - 160) break;
    named.push(words);
  }
  const more = late.length > named.length ? `, and ${figure(late.length - named.length)} more` : '';
  return late.length === 0 ? '' : `Late: ${named.join(', ')}${more}.`;
}

/** Says why a day on the axis is longer or shorter than the others. */
function clockNote(end: number, clock?: Clock): string {
  const [first, last] = [0, end].map((time) => /(Z|[+-]\d\d:\d\d)$/.exec(clock?.dateAt(time) ?? '')?.[0]);
  return first === last ? '' : `The clocks change during this plan: it starts at UTC${first} and ends at UTC${last}.`;
}
