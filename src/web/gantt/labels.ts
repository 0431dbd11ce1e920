// Labels at any zoom. A wide bar has its name, a slim one has it upright, and runs of slimmer ones share a count.
import { counted } from '../model/words.js';
import type { Bar } from './scene.js';

const UPRIGHT_FROM = 14;
const LEVEL_FROM = 56;
const GROUP_WIDTH = 96;
const PADDING = 5;

export interface Label {
  readonly text: string;
  readonly style: 'level' | 'upright' | 'count';
  /** The left end of a level label, and else its middle. */
  readonly x: number;
  /** The room that a second line has. */
  readonly room: number;
  readonly bar: Bar;
}

/** Shortens text to `room`. Order numbers differ at their end, so those lose their start. */
export function fitted(text: string, room: number, widthOf: (text: string) => number): string {
  if (widthOf(text) <= room) return text;
  const letters = [...text];
  for (let count = Math.min(letters.length - 1, Math.floor(room / 4)); count > 0; count--) {
    const short = /\d$/.test(text) ? `…${letters.slice(-count).join('')}` : `${letters.slice(0, count).join('')}…`;
    if (widthOf(short) <= room) return short;
  }
  return '';
}

export interface Space {
  readonly xOf: (position: number) => number;
  readonly left: number;
  readonly right: number;
  readonly height: number;
  readonly widthOf: (text: string) => number;
}

/** `bars` are one lane's, in order. Groups are cut at fixed places on the chart, so they hold still while it pans. */
export function labelsOf(bars: readonly Bar[], { xOf, left, right, height, widthOf }: Space): Label[] {
  const labels: Label[] = [];
  let group: Bar[] = [];
  const cellOf = ({ from }: Bar): number => Math.floor((xOf(from) - xOf(0)) / GROUP_WIDTH);
  const closeGroup = (): void => {
    const count = group.filter(({ entry }) => entry.type === 'job').length;
    const [from, to] = count > 1 ? [xOf(group[0].from), xOf(group[group.length - 1].to)] : [0, 0];
    const text =
      count > 1 && [counted(count, 'order'), String(count)].find((words) => widthOf(words) + 2 * PADDING <= to - from);
    if (text) labels.push({ text, style: 'count', x: (from + to) / 2, room: 0, bar: group[0] });
    group = [];
  };
  for (const bar of bars) {
    const isSlim = xOf(bar.to) - xOf(bar.from) < UPRIGHT_FROM;
    if (group.length > 0 && (!isSlim || cellOf(bar) !== cellOf(group[0]))) closeGroup();
    if (isSlim) {
      group.push(bar);
      continue;
    }
    const [from, to] = [Math.max(left, xOf(bar.from)), Math.min(right, xOf(bar.to))];
    const room = to - from - 2 * PADDING;
    if (to - from >= LEVEL_FROM || widthOf(bar.label) <= room) {
      labels.push({ text: fitted(bar.label, room, widthOf), style: 'level', x: from + PADDING, room, bar });
    } else if (to - from >= UPRIGHT_FROM) {
      labels.push({ text: fitted(bar.label, height, widthOf), style: 'upright', x: (from + to) / 2, room: 0, bar });
    }
  }
  closeGroup();
  return labels;
}
