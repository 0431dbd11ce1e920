// A plan laid out as lanes of bars, in positions that do not depend on the zoom.
import { MS_PER_UNIT } from '../../model/clock.js';
import type { ScheduleEntry } from '../../requests/solution-schema.js';
import { type MachinePlan, ownData } from '../model/lanes.js';
import { entryName, orderCount } from '../model/outcome.js';
import type { Times } from '../model/words.js';
import { firstWhere, quietSpells, Scale } from './scale.js';

/** A shorter spell, such as lunch, is never folded. */
const SHORTEST_FOLD_MS = 3 * MS_PER_UNIT.hours;

export interface Bar {
  readonly entry: ScheduleEntry;
  readonly lane: number;
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly setupTo: number;
  readonly label: string;
  readonly kind: 'job' | 'late' | 'maintenance' | 'service';
}

export interface Lane extends MachinePlan {
  readonly bars: readonly Bar[];
  readonly note: string;
}

export interface Scene {
  readonly lanes: readonly Lane[];
  readonly scale: Scale;
  readonly times: Times;
  /** The length of the whole chart, and the least that can be in sight. */
  readonly whole: number;
  readonly shortest: number;
  readonly canFold: boolean;
}

/** A setup takes open time, so each pause that begins within it puts its end off. */
function setupEnd({ start, setupTime = 0, pauses = [] }: ScheduleEntry): number {
  return pauses.reduce((end, pause) => (pause.start < end ? end + pause.end - pause.start : end), start + setupTime);
}

function kindOf({ type, tardiness }: ScheduleEntry): Bar['kind'] {
  if (type === 'job') return tardiness ? 'late' : 'job';
  return type === 'service' ? 'service' : 'maintenance';
}

export function sceneOf(plans: readonly MachinePlan[], times: Times, folds: boolean): Scene {
  const quiet = quietSpells(plans, SHORTEST_FOLD_MS / MS_PER_UNIT[times.unit]);
  const scale = new Scale(folds ? quiet : []);
  const lanes = plans.map((plan, lane) => ({
    ...plan,
    note: orderCount(plan.entries),
    bars: plan.entries.map((entry, index) => {
      const [from, to, setupTo] = [entry.start, entry.end, setupEnd(entry)].map((time) => scale.positionOf(time));
      return { entry, lane, index, from, to, setupTo, label: entryName(entry), kind: kindOf(entry) };
    }),
  }));
  const whole = lanes.reduce((most, { bars }) => Math.max(most, bars.at(-1)?.to ?? 0), 0) || 1;
  const narrowest = lanes
    .flatMap(({ bars }) => bars)
    .reduce((least, { from, to }) => (to > from ? Math.min(least, to - from) : least), whole);
  return { lanes, scale, times, whole, shortest: Math.max(narrowest / 2, whole / 1e7), canFold: quiet.length > 0 };
}

/** The bar at a position, or the nearest within `reach`. */
export function barNear({ bars }: Lane, position: number, reach: number): Bar | undefined {
  const i = firstWhere(bars, ({ to }) => to >= position);
  const distance = ({ from, to }: Bar): number => Math.max(from - position, position - to, 0);
  const [nearest] = bars.slice(Math.max(0, i - 1), i + 1).sort((a, b) => distance(a) - distance(b));
  return nearest && distance(nearest) <= reach ? nearest : undefined;
}

/** The bars whose name, family or other columns hold the text, earliest first. An exact name comes before them. */
export function barsMatching({ lanes }: Scene, text: string): Bar[] {
  const wanted = text.trim().toLowerCase();
  if (wanted === '') return [];
  const isExact = ({ label }: Bar): number => Number(label.toLowerCase() === wanted);
  const words = ({ label, entry }: Bar): string[] => [
    label,
    entry.family ?? '',
    ...ownData(entry).map(([, value]) => value),
  ];
  return lanes
    .flatMap(({ bars }) => bars.filter((bar) => words(bar).some((word) => word.toLowerCase().includes(wanted))))
    .sort((a, b) => isExact(b) - isExact(a) || a.from - b.from);
}
