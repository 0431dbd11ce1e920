type Attributes = Readonly<Record<string, string | number | undefined>>;

export const WIDTH = 1100;
export const MARGIN = 20;
export const RIGHT = WIDTH - 40;

export const PAINT = {
  job: '#2f6aa8',
  otherJob: '#1f456b',
  deterioration: '#e08a2e',
  maintenance: 'url(#hatch)',
  service: 'url(#dots)',
  setup: 'url(#stripes)',
  late: '#c4160c',
  closed: '#e4e7eb',
  idle: '#f2c7c2',
  curve: '#1d7a55',
  grid: '#dde2e8',
  paper: '#fff',
  ink: '#1c2733',
  muted: '#55616e',
} as const;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Text stays text. Characters that XML cannot carry at all become U+FFFD. */
export function escaped(raw: string): string {
  return raw.replace(/[&<>"\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (character) => ENTITIES[character] ?? '\uFFFD');
}

/** `content` is markup. Pass a caller's words through `text` or `box`, which escape them. */
export function element(name: string, attributes: Attributes, content = ''): string {
  let open = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) open += ` ${key}="${typeof value === 'number' ? pixels(value) : escaped(value)}"`;
  }
  return content === '' ? `${open}/>` : `${open}>${content}</${name}>`;
}

export function pixels(value: number): number {
  return Math.round(value * 10) / 10;
}

export function text(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return words === '' ? '' : element('text', { x, y, ...attributes }, escaped(words));
}

export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A stretch of the chart, `height` pixels high, that starts at the `top` its maker was given. */
export interface Drawing {
  readonly markup: string;
  readonly height: number;
}

export function box(area: Area, fill: string, tooltip?: string): string {
  return element('rect', { ...area, fill }, tooltip === undefined ? '' : element('title', {}, escaped(tooltip)));
}

export function line(x1: number, y1: number, x2: number, y2: number, attributes: Attributes = {}): string {
  return element('line', { x1, y1, x2, y2, stroke: PAINT.grid, ...attributes });
}

/** Many rectangles as one path for each fill, which takes a third of the bytes. */
export class Shapes {
  private readonly paths = new Map<string, string>();

  add({ x, y, width, height }: Area, fill: string): void {
    const outline = `M${pixels(x)} ${pixels(y)}h${pixels(width)}v${pixels(height)}H${pixels(x)}z`;
    this.paths.set(fill, (this.paths.get(fill) ?? '') + outline);
  }

  markup(attributes: Attributes = {}): string {
    return [...this.paths].map(([fill, d]) => element('path', { d, fill, ...attributes })).join('');
  }
}

function pattern(id: string, size: number, turn: number, ground: string, motif: string): string {
  const tile = { id, width: size, height: size, patternUnits: 'userSpaceOnUse', patternTransform: `rotate(${turn})` };
  return element('pattern', tile, box({ x: 0, y: 0, width: size, height: size }, ground) + motif);
}

/** The fills that `PAINT` refers to. They differ in shape, so they survive a print in black and white. */
export const PATTERNS = [
  pattern('hatch', 6, 45, '#e9ecef', line(3, 0, 3, 6, { stroke: PAINT.muted, 'stroke-width': 2 })),
  pattern('dots', 5, 45, PAINT.ink, element('circle', { cx: 2.5, cy: 2.5, r: 1, fill: PAINT.paper })),
  pattern('stripes', 4, 90, 'none', line(2, 0, 2, 4, { stroke: PAINT.paper, 'stroke-width': 2 })),
].join('');

/** A generous guess at the width of 12-pixel text, as the reader's font is unknown. */
export function widthOf(words: string): number {
  let width = 0;
  for (const character of words) {
    if (character >= '\u2e80' || /[MWmw@%#]/.test(character)) width += 12;
    else width += /[ .,:;'iljtfr]/.test(character) ? 4.6 : 7.8;
  }
  return width;
}

/** The words, cut in the middle to fit, since ids often differ only at the end. Empty if too little would be left. */
export function fitted(words: string, room: number): string {
  if (widthOf(words) <= room) return words;
  const characters = [...words];
  for (let kept = Math.min(characters.length - 1, Math.floor(room / 4)); kept >= 5; kept--) {
    const tail = Math.floor(kept / 2.5);
    const cut = `${characters.slice(0, kept - tail).join('')}…${characters.slice(-tail).join('')}`;
    if (widthOf(cut) <= room) return cut;
  }
  return '';
}
