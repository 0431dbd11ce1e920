import type { TimeUnit } from '../../model/clock.js';
import { unitNamed } from './durations.js';
import type { Row, Sheet } from './sheet.js';

/** Other names that planners give a field, in order of preference. A field's own name is always known. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  id: ['job', 'order', 'work order', 'task', 'batch', 'lot', 'part', 'item', 'product']
    .flatMap((noun) => ['id', 'no', 'nr', 'number', '', 'name'].map((suffix) => noun + suffix))
    .concat('name'),
  processingTime: [
    'duration',
    'time',
    'process time',
    'proc time',
    'processing',
    'run time',
    'job time',
    'job duration',
    'machine time',
    'machining time',
    'cycle time',
    'base time',
    'normal time',
  ],
  quantity: ['qty', 'count', 'pieces', 'pcs', 'units', 'order qty', 'order quantity'],
  wear: ['tool wear', 'machine wear'],
  baseFactor: ['factor'],
  deteriorationRate: ['rate', 'deterioration'],
};

/** The header must be among this many filled rows from the top. */
const SEARCHED_ROWS = 50;

export interface Column {
  readonly index: number;
  readonly title: string;
  /** The job field that the title could mean. */
  readonly field?: string;
  /** 0 for the field's own name, and higher for less likely synonyms. */
  readonly rank: number;
  readonly unit?: TimeUnit;
}

export interface Header {
  /** Its place among the sheet's filled rows. */
  readonly at: number;
  readonly row: Row;
  readonly columns: readonly Column[];
  /** How many different fields it names, and a fraction for its other titles. */
  readonly score: number;
}

function squashed(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** Every known title for these fields, squashed, with its field and rank. */
export type Vocabulary = ReadonlyMap<string, { field: string; rank: number }>;

export function vocabularyOf(fields: readonly string[]): Vocabulary {
  return new Map(
    fields.flatMap((field) =>
      [field, ...(SYNONYMS[field] ?? [])].map((name, rank) => [squashed(name), { field, rank }] as const),
    ),
  );
}

function columnOf(index: number, text: string, vocabulary: Vocabulary): Column {
  const title = text.slice(0, 100).replace(/\s+/g, ' ');
  const plain = title.normalize('NFKC');
  const known = vocabulary.get(squashed(plain));
  // A title that still holds a delimiter is two titles, which the wrong delimiter failed to part.
  if (known && !/[,;|\t]/.test(text)) return { index, title, ...known };
  const [, name = '', note = ''] =
    /^([^([]+)[([]([^)\]]*)[)\]]$/.exec(plain) ??
    /^(.+?)[ _/,]+(?:in[ _])?([a-z]+)\.?$/i.exec(plain) ??
    /^(.*[a-z])([A-Z][a-z]+)$/.exec(plain) ??
    [];
  const unit = unitNamed(note);
  const isNote = unit !== undefined || /[)\]]$/.test(plain);
  const noted = isNote && !/[,;|]/.test(name) ? vocabulary.get(squashed(name)) : undefined;
  if (noted) return { index, title, ...noted, unit };
  const alone = plain.length > 2 ? unitNamed(plain) : undefined;
  return alone ? { index, title, field: 'processingTime', rank: 99, unit: alone } : { index, title, rank: 0 };
}

/** The row near the top that names the most fields. */
export function findHeader({ rows }: Sheet, vocabulary: Vocabulary): Header | undefined {
  let best: (Header & { named: number }) | undefined;
  for (const [at, row] of rows.slice(0, SEARCHED_ROWS).entries()) {
    const columns = [...row.cells].slice(0, 2000).map(([index, { text }]) => columnOf(index, text, vocabulary));
    const fields = new Set(columns.flatMap(({ field }) => field ?? []));
    const named = fields.size + (fields.has('processingTime') ? 0.5 : 0);
    if (best === undefined || named > best.named)
      best = { at, row, columns, named, score: named + columns.length / 1e4 };
  }
  return best;
}
