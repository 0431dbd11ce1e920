// What the planner is looking at in one scene, and every way to change that.
import { computed, signal } from '@preact/signals';
import type { Gestures } from './gestures.js';
import { AXIS_HEIGHT, type Frame, LANE_HEIGHT } from './painter.js';
import { moved, type View } from './scale.js';
import { type Bar, barNear, barsMatching, type Scene } from './scene.js';

/** A bar that is sought is brought to at least this many pixels. */
const READABLE = 90;

export class Viewer implements Gestures {
  readonly view = signal<View>({ from: 0, span: 1 });
  readonly frame = signal<Frame>({ width: 0, height: 0, left: 0, scrolled: 0 });
  readonly chosen = signal<Bar | undefined>(undefined);
  readonly hovered = signal<Bar | undefined>(undefined);
  readonly query = signal('');
  readonly matches = computed(() => barsMatching(this.scene, this.query.value));
  readonly matchSet = computed(() => (this.query.value.trim() === '' ? undefined : new Set(this.matches.value)));

  constructor(readonly scene: Scene) {
    this.showAll();
  }

  private get width(): number {
    return this.frame.value.width - this.frame.value.left;
  }

  xOf(position: number): number {
    return this.frame.value.left + ((position - this.view.value.from) / this.view.value.span) * this.width;
  }

  showAll(): void {
    this.view.value = { from: 0, span: this.scene.whole };
  }

  /** About the chosen bar if it is in sight, or the start if that is, or else the middle. */
  zoom(factor: number): void {
    const { left, width } = this.frame.value;
    const x = this.chosen.value && this.xOf(this.chosen.value.from);
    const otherwise = this.view.value.from === 0 ? left : left + this.width / 2;
    this.move(factor, x !== undefined && x >= left && x <= width ? x : otherwise, 0);
  }

  move(factor: number, x: number, pixels: number): void {
    const anchor = Math.max(0, (x - this.frame.value.left) / this.width);
    this.hovered.value = undefined;
    this.view.value = moved(
      this.view.value,
      this.scene.whole,
      this.scene.shortest,
      factor,
      anchor,
      -pixels / this.width,
    );
  }

  hover(point?: { x: number; y: number }): void {
    this.hovered.value = point && this.barAt(point, 3);
  }

  tap(point: { x: number; y: number }, reach: number): void {
    this.chosen.value = this.barAt(point, reach);
  }

  /** Chooses a bar and brings it into sight, closer too if it `mustBeReadable`. */
  show(bar: Bar | undefined, mustBeReadable = false): void {
    if (!bar) return;
    const { whole, shortest } = this.scene;
    const { from, span } = this.view.value;
    const next = mustBeReadable
      ? Math.max(shortest, Math.min(span, ((bar.to - bar.from) * this.width) / READABLE))
      : span;
    const isInSight = next === span && bar.from >= from && bar.to <= from + span;
    if (!isInSight)
      this.view.value = moved(
        { from: Math.min(bar.from, (bar.from + bar.to - next) / 2), span: next },
        whole,
        shortest,
        1,
        0,
      );
    this.hovered.value = undefined;
    this.chosen.value = bar;
  }

  showNextMatch(): void {
    const matches = this.matches.value;
    this.show(matches[(matches.indexOf(this.chosen.value as Bar) + 1) % matches.length], true);
  }

  /** Returns whether the key means anything here. */
  press(key: string): boolean {
    const { lanes } = this.scene;
    const bar = this.chosen.value;
    const step = (along: number, across: number): void => {
      const filled = lanes.filter(({ bars }) => bars.length > 0);
      if (!bar) this.show(barNear(filled[0], this.view.value.from, Infinity));
      else if (along !== 0) this.show(lanes[bar.lane].bars[bar.index + along]);
      else {
        const lane = filled[filled.indexOf(lanes[bar.lane]) + across];
        this.show(lane && barNear(lane, (bar.from + bar.to) / 2, Infinity));
      }
    };
    if (key === 'ArrowLeft' || key === 'ArrowRight') step(key === 'ArrowLeft' ? -1 : 1, 0);
    else if (key === 'ArrowUp' || key === 'ArrowDown') step(0, key === 'ArrowUp' ? -1 : 1);
    else if (key === '+' || key === '=' || key === '-') this.zoom(key === '-' ? 0.5 : 2);
    else if (key === '0') this.showAll();
    else if (key === 'Escape') this.chosen.value = this.hovered.value = undefined;
    else return false;
    return true;
  }

  private barAt({ x, y }: { x: number; y: number }, reach: number): Bar | undefined {
    const [{ left, scrolled }, { from, span }] = [this.frame.value, this.view.value];
    const lane =
      x >= left && y >= AXIS_HEIGHT && this.scene.lanes[Math.floor((y - AXIS_HEIGHT + scrolled) / LANE_HEIGHT)];
    return lane ? barNear(lane, from + ((x - left) / this.width) * span, (reach / this.width) * span) : undefined;
  }
}
