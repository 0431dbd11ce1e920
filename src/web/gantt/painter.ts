// Draws what is in sight of a scene on a canvas. The cost follows the bars in sight, and not the size of the plan.
import { figure } from '../model/words.js';
import { axisMarks, type Mark } from './axis.js';
import { fitted, labelsOf } from './labels.js';
import { firstWhere, type View } from './scale.js';
import type { Bar, Lane, Scene } from './scene.js';

export const AXIS_HEIGHT = 44;
export const LANE_HEIGHT = 64;
const BAR_INSET = 6;
const BAR_HEIGHT = LANE_HEIGHT - 2 * BAR_INSET;
const STRIPE = 4;

/** The canvas in CSS pixels. The lanes' names take up `left`, and `scrolled` of the lanes is above its top. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly scrolled: number;
}

export interface Emphasis {
  readonly chosen?: Bar;
  /** Where present, every other bar fades. */
  readonly matches?: ReadonlySet<Bar>;
}

export class Painter {
  private readonly pen: CanvasRenderingContext2D;
  private readonly style: CSSStyleDeclaration;
  private readonly colours = new Map<string, string>();
  private readonly pixels: number;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly scene: Scene,
    private readonly view: View,
    private readonly frame: Frame,
    private readonly emphasis: Emphasis,
  ) {
    [canvas.width, canvas.height] = [frame.width, frame.height].map((size) => Math.round(size * devicePixelRatio));
    this.pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.textBaseline = 'middle';
    this.style = getComputedStyle(canvas);
    this.pixels = (frame.width - frame.left) / view.span;
  }

  paint(): void {
    const { scene, view, frame } = this;
    const [from, to] = [view.from, view.from + view.span].map((position) => scene.scale.timeAt(position));
    const { ticks, band } = axisMarks(scene.times, from, to, this.pixels, frame.width - frame.left);
    // A day that begins in a fold keeps its tick if it goes on beyond it.
    const shownTicks = ticks.filter(
      ({ time, isMoment }, i) =>
        !scene.scale.hides(time) || (!isMoment && this.xAt(ticks[i + 1]?.time ?? time) - this.xAt(time) > 18),
    );
    const first = Math.floor(frame.scrolled / LANE_HEIGHT);
    const lanes = scene.lanes.slice(first, first + Math.ceil(frame.height / LANE_HEIGHT) + 1);
    const topOf = (i: number): number => AXIS_HEIGHT + (first + i) * LANE_HEIGHT - frame.scrolled;

    for (const [i, lane] of lanes.entries()) this.closedTime(lane, topOf(i), from, to);
    for (const { time } of shownTicks) this.box('grid', Math.round(this.xAt(time)), 0, 1, frame.height);
    for (const [i, lane] of lanes.entries()) this.bars(lane, topOf(i) + BAR_INSET);
    if (this.emphasis.chosen) this.outline(this.emphasis.chosen, topOf(this.emphasis.chosen.lane - first));
    this.box('surface', 0, 0, frame.left, frame.height);
    for (const [i, lane] of lanes.entries()) this.name(lane, topOf(i));
    this.box('surface', 0, 0, frame.width, AXIS_HEIGHT);
    this.marks(band, 0, 'ink', 600);
    this.marks(shownTicks, AXIS_HEIGHT / 2, 'muted', 400);
    this.box('line', 0, AXIS_HEIGHT - 1, frame.width, 1);
    this.box('line', frame.left - 1, 0, 1, frame.height);
  }

  private readonly xOf = (position: number): number => this.frame.left + (position - this.view.from) * this.pixels;

  private readonly widthOf = (text: string): number => this.pen.measureText(text).width;

  private xAt(time: number): number {
    return this.xOf(this.scene.scale.positionOf(time));
  }

  /** Colours are the style sheet's, so the chart follows the colour scheme. */
  private use(colour: string): void {
    if (!this.colours.has(colour)) this.colours.set(colour, this.style.getPropertyValue(`--${colour}`));
    this.pen.fillStyle = this.colours.get(colour) ?? '';
  }

  private font(size: number, weight = 400): void {
    this.pen.font = `${weight} ${size}px ${this.style.fontFamily}`;
  }

  /** Cut to the canvas, as a bar may be millions of pixels long. */
  private box(colour: string, x: number, y: number, width: number, height: number): void {
    const [from, to] = [Math.max(x, -1), Math.min(x + width, this.frame.width + 1)];
    this.use(colour);
    if (to > from) this.pen.fillRect(from, y, to - from, height);
  }

  private write(colour: string, text: string, x: number, y: number, align: CanvasTextAlign = 'left'): void {
    this.use(colour);
    this.pen.textAlign = align;
    this.pen.fillText(text, x, y);
  }

  private closedTime({ closed }: Lane, top: number, from: number, to: number): void {
    const [first, last] = [from, to].map((time) => firstWhere(closed, (edge) => edge > time));
    // Spells that are finer than the pixels would only tint the lane.
    if (last - first > this.frame.width) return;
    for (let i = first & ~1; i < last; i += 2)
      this.box('closed', this.xAt(closed[i]), top, this.xAt(closed[i + 1]) - this.xAt(closed[i]), LANE_HEIGHT);
  }

  private bars({ bars }: Lane, top: number): void {
    const { pen, view, frame, xOf, widthOf } = this;
    const { matches } = this.emphasis;
    // A little beyond both edges, so that the groups there count all of their bars.
    const margin = 100 / this.pixels;
    const inSight = bars.slice(
      firstWhere(bars, ({ to }) => to >= view.from - margin),
      firstWhere(bars, ({ from }) => from > view.from + view.span + margin),
    );
    const fade = (bar: Bar): void => {
      pen.globalAlpha = matches?.has(bar) === false ? 0.25 : 1;
    };
    for (const bar of inSight) {
      fade(bar);
      this.bar(bar, top);
    }
    this.font(12);
    const middle = top + (BAR_HEIGHT - STRIPE) / 2;
    for (const { text, style, x, room, bar } of labelsOf(inSight, {
      xOf,
      widthOf,
      left: frame.left,
      right: frame.width,
      height: BAR_HEIGHT - STRIPE - 4,
    })) {
      fade(bar);
      if (style === 'level') {
        const note = fitted(this.noteOf(bar), room, widthOf);
        this.write('ink', text, x, note ? middle - 8 : middle);
        this.write(bar.kind === 'late' ? 'bad' : 'muted', note, x, middle + 9);
      } else if (style === 'upright') {
        pen.save();
        pen.translate(x, middle);
        pen.rotate(-Math.PI / 2);
        this.write('ink', text, 0, 0, 'center');
        pen.restore();
      } else if (!matches) {
        this.box('surface', x - widthOf(text) / 2 - 3, middle - 9, widthOf(text) + 6, 17);
        this.write('ink', text, x, middle, 'center');
      }
    }
    pen.globalAlpha = 1;
  }

  private noteOf({ entry: { tardiness, family, quantity } }: Bar): string {
    if (tardiness) return `${this.scene.times.length(tardiness, { inDays: true })} late`;
    return family ?? (quantity !== undefined && quantity !== 1 ? `${figure(quantity)} pieces` : '');
  }

  private bar(bar: Bar, top: number): void {
    const [x, full] = [this.xOf(bar.from), (bar.to - bar.from) * this.pixels];
    const isMatch = this.emphasis.matches?.has(bar);
    const width = Math.max(full > 3 ? full - 1 : full, isMatch ? 2 : 0.5);
    const stripeTop = top + BAR_HEIGHT - STRIPE;
    // What is rare and slim would vanish in its pale colour.
    const standsOut = isMatch ? full < 6 : full < 2 && (bar.kind === 'service' || bar.kind === 'maintenance');
    this.box(standsOut ? `${bar.kind}-strong` : bar.kind, x, top, width, BAR_HEIGHT);
    this.box(`${bar.kind}-strong`, x, stripeTop, width, STRIPE);
    if (full < 6) return;
    this.box('setup', x, top, Math.min(width, this.xOf(bar.setupTo) - x), BAR_HEIGHT - STRIPE);
    for (const { start, end } of bar.entry.pauses ?? [])
      this.box('closed', this.xAt(start), top, this.xAt(end) - this.xAt(start), BAR_HEIGHT - STRIPE);
  }

  /** Frames the chosen bar, and marks when it is due. */
  private outline({ from, to, entry }: Bar, top: number): void {
    const [x, width] = [this.xOf(from) - 1, Math.max(this.xOf(to) - this.xOf(from), 3) + 1];
    for (const y of [top + BAR_INSET - 2, top + BAR_INSET + BAR_HEIGHT]) this.box('ink', x, y, width, 2);
    for (const side of [x - 1, x + width - 1]) this.box('ink', side, top + BAR_INSET - 2, 2, BAR_HEIGHT + 4);
    if (entry.dueTime === undefined) return;
    const due = this.xAt(entry.dueTime);
    this.font(11, 600);
    this.box('bad', due - 1, top, 2, LANE_HEIGHT);
    this.box('bad', due, top, 30, 14);
    this.write('surface', 'Due', due + 15, top + 7.5, 'center');
  }

  private name({ name, note }: Lane, top: number): void {
    const room = this.frame.left - 14;
    this.font(13, 600);
    this.write('ink', fitted(name, room, this.widthOf), 8, top + LANE_HEIGHT / 2 - 8);
    this.font(12);
    this.write('muted', fitted(note, room, this.widthOf), 8, top + LANE_HEIGHT / 2 + 9);
    this.box('grid', 0, top + LANE_HEIGHT - 1, this.frame.width, 1);
  }

  /** Each label stands at the start of its part, or at the chart's edge where a band's part began before that. */
  private marks(marks: readonly Mark[], top: number, colour: string, weight: number): void {
    const { left, width } = this.frame;
    this.font(12, weight);
    for (const [i, { time, labels }] of marks.entries()) {
      const x = this.xAt(time);
      if (x < left - 1 && top > 0) continue;
      const room = Math.min(width, i + 1 < marks.length ? this.xAt(marks[i + 1].time) : width) - Math.max(x, left) - 5;
      const label = labels.find((text) => this.widthOf(text) <= room);
      if (x >= left) this.box('line', Math.round(x), top + 4, 1, AXIS_HEIGHT / 2 - 4);
      if (label) this.write(colour, label, Math.max(x, left) + 4, top + AXIS_HEIGHT / 4 + 1);
    }
  }
}
