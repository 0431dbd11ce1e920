// Paints the bars of the lanes, in two layers: work lies under the veil of closed time, and marks and words over it.
import type { Scale } from '../axis.js';
import { type Bar, isJob, isLate, labelIn, tooltipOf } from '../bars.js';
import { type Area, box, element, PAINT, pixels, Shapes } from '../svg.js';
import type { Wording } from '../wording.js';
import type { Families } from './families.js';

/** Where a lane's bars lie. Its late marks stand in the `headroom` above them. */
export interface Band {
  readonly y: number;
  readonly height: number;
  readonly headroom: number;
}

/** In pixels. */
export interface Detail {
  /** A narrower bar has no label, setup or tooltip. */
  readonly narrowest: number;
  /** Such bars are merged into blocks of this width. */
  readonly block: number;
}

/** A line over the bar with a pennant at its end, so that lateness does not rest on colour alone. */
export function lateMark(x: number, width: number, { y, headroom }: Omit<Band, 'height'>): string {
  const [pennant, thick] = [Math.min(width, headroom), Math.min(3, headroom / 2)].map(pixels);
  const d = `M${pixels(x + width)} ${pixels(y - 1)}h${pixels(-width)}v${-thick}h${pixels(width - pennant)}l${pennant} ${pixels(thick - headroom)}z`;
  return element('path', { d, fill: PAINT.late });
}

/** The stretches of a bar between its pauses. */
function workOf({ start, end, pauses = [] }: Bar): [start: number, end: number][] {
  return [start, ...pauses.map((pause) => pause.end)].map((from, i) => [from, pauses[i]?.start ?? end]);
}

function setupEnd(bar: Bar): number {
  let left = bar.setupTime ?? 0;
  for (const [start, end] of workOf(bar)) {
    if (left <= end - start) return start + left;
    left -= end - start;
  }
  return bar.end;
}

export class Painter {
  private readonly under: string[] = [];
  private readonly over: string[] = [];
  private readonly blocks = new Shapes();
  private readonly marks = new Shapes();

  constructor(
    private readonly scale: Scale,
    private readonly families: Families,
    private readonly wording: Wording,
    private readonly detail: Detail,
  ) {}

  paintLane(bars: readonly Bar[], band: Band): void {
    const { narrowest, block } = this.detail;
    const isNarrow = ({ start, end }: Bar): boolean => this.scale.x(end) - this.scale.x(start) < narrowest;
    for (let first = 0, end = 1; first < bars.length; first = end++) {
      const bar = bars[first];
      if (!isNarrow(bar)) {
        this.paintBar(bar, band);
        continue;
      }
      const edge = this.scale.x(bar.start) + block;
      while (end < bars.length && isNarrow(bars[end]) && this.scale.x(bars[end].start) < edge) end++;
      this.paintBlock(bars.slice(first, end), band);
    }
  }

  markupAround(veil: string): string {
    return this.blocks.markup() + this.under.join('') + veil + this.marks.markup() + this.over.join('');
  }

  /** A gap parts neighbours of one colour, and a bar of no length is still a hairline. */
  private areaOf(start: number, end: number, { y, height }: Band): Area {
    const x = this.scale.x(start);
    const width = this.scale.x(end) - x;
    return { x, y, width: Math.max(1, width - Math.min(1, width / 8)), height };
  }

  private paintBar(bar: Bar, band: Band): void {
    const area = this.areaOf(bar.start, bar.end, band);
    const tooltip = tooltipOf(bar, this.wording);
    if (!isJob(bar)) {
      this.paintPauses(bar, band, PAINT.ink, tooltip);
      // A service pauses as a job does, while a maintenance goes on when the machine is closed.
      const [layer, paint] = bar.type === 'service' ? [this.under, PAINT.service] : [this.over, PAINT.maintenance];
      layer.push(box({ ...area, width: Math.max(2, area.width) }, paint, tooltip));
      return;
    }
    const { fill, ink } = this.families.colourOf(bar);
    const runStart = setupEnd(bar);
    this.under.push(box(area, fill, tooltip));
    if (bar.setupTime) this.under.push(box(this.areaOf(bar.start, runStart, band), PAINT.setup, tooltip));
    this.paintPauses(bar, band, fill, tooltip);
    if (isLate(bar)) this.over.push(lateMark(area.x, area.width, band));
    const [start, end] = workOf(bar)
      .map(([from, to]) => [Math.max(from, runStart), to])
      .reduce((longest, next) => (next[1] - next[0] > longest[1] - longest[0] ? next : longest));
    this.over.push(labelIn(this.areaOf(start, end, band), bar.id ?? '', ink));
  }

  /** One thin line joins the parts of a bar across all its pauses. */
  private paintPauses({ pauses = [] }: Bar, { y, height }: Band, fill: string, tooltip: string): void {
    if (pauses.length === 0) return;
    const [x, right] = [pauses[0].start, pauses[pauses.length - 1].end].map((time) => this.scale.x(time));
    const thickness = Math.min(4, height / 6);
    this.over.push(box({ x, y: y + (height - thickness) / 2, width: right - x, height: thickness }, fill, tooltip));
  }

  /** The block takes the colour of its longest job. Its stops are one mark along its foot, of their joint length. */
  private paintBlock(bars: readonly Bar[], band: Band): void {
    const [jobs, stops] = [bars.filter(isJob), bars.filter((bar) => !isJob(bar))];
    const lengthOf = (bar: Bar): number => workOf(bar).reduce((total, [start, end]) => total + end - start, 0);
    const spanOf = (some: readonly Bar[]): Area => this.areaOf(some[0].start, some[some.length - 1].end, band);
    if (jobs.length > 0) {
      const longest = jobs.reduce((best, bar) => (lengthOf(bar) > lengthOf(best) ? bar : best));
      this.blocks.add(spanOf(jobs), this.families.colourOf(longest).fill);
    }
    const late = jobs.filter(isLate);
    if (late.length > 0) {
      const height = Math.min(3, band.headroom / 2);
      this.marks.add({ ...spanOf(late), y: band.y - 1 - height, height }, PAINT.late);
    }
    if (stops.length > 0) {
      const { start } = stops[0];
      const area = this.areaOf(start, start + stops.reduce((total, bar) => total + lengthOf(bar), 0), band);
      this.marks.add({ ...area, y: band.y + (band.height * 2) / 3, height: band.height / 3 }, PAINT.ink);
    }
  }
}
