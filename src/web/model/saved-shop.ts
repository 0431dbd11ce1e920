// What the browser remembers, and a saved file holds. docs/planner.md describes the format.
import type { CatalogueEntry } from '../../requests/catalogue-schema.js';
import type { FieldSchema } from '../../requests/field-schema.js';
import type { Layout } from './choices.js';
import type { Fields } from './draft.js';
import { formSchema } from './problems.js';

const FORMAT = 'millwright-shop';

/** To change the format, raise this, convert older shops in `readShop`, and keep test/web/shop-1.json passing. */
export const FORMAT_VERSION = 1;

export interface SavedShop {
  /** The problem that was last chosen. */
  readonly problem?: string;
  /** Each problem's form, without the start. */
  readonly settings: Readonly<Record<string, Fields | undefined>>;
  readonly layouts: readonly Layout[];
}

export const NO_SHOP: SavedShop = { settings: {}, layouts: [] };

export function writeShop(shop: SavedShop): string {
  return `${JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...shop }, null, 2)}\n`;
}

/** Takes a shop whole, or throws an error whose message completes "It cannot be used, because …". */
export function readShop(text: string, problems: readonly CatalogueEntry[]): SavedShop {
  let parsed: { format?: unknown; version?: unknown } | null;
  try {
    parsed = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new Error('it is damaged, or is not a saved shop');
  }
  const { format, version, ...shop } = parsed ?? {};
  if (format !== FORMAT) throw new Error('it is not a saved shop');
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new Error(
      `a later Millwright saved it in format ${version}, and this one reads up to format ${FORMAT_VERSION}`,
    );
  }
  if (version !== FORMAT_VERSION) throw new Error('it has no valid format version');
  check(shop, shapeOf(problems), '');
  return shop as SavedShop;
}

/** A schema in which every value that is no list or object is text. `values` is for an object with any keys. */
interface Shape extends FieldSchema {
  readonly items?: Shape;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly values?: Shape;
  readonly mayBeNull?: boolean;
}

const TEXTS: Shape = { items: {} };

const CHOICES: Shape = {
  properties: {
    columns: { values: { ...TEXTS, mayBeNull: true } },
    columnUnits: { values: {} },
    filter: { values: TEXTS },
    quantityMode: { enum: ['pieces', 'lot', 'total'] },
    dateOrder: {},
    duplicateIds: {},
    emptyTimes: {},
    sheet: {},
    headerRow: {},
    charset: {},
    decimalMark: {},
  },
};

function shapeOf(problems: readonly CatalogueEntry[]): Shape {
  const problem = { enum: problems.map(({ name }) => name) };
  const forms = problems.map((entry) => [entry.name, draftShape(formSchema(entry))]);
  const layout = {
    properties: { problem, headers: TEXTS, choices: CHOICES },
    required: ['problem', 'headers', 'choices'],
  };
  return {
    properties: { problem, settings: { properties: Object.fromEntries(forms) }, layouts: { items: layout } },
    required: ['settings', 'layouts'],
  };
}

/** A form may be saved half filled in, so none of its fields is required. */
function draftShape({ items, properties, enum: values, type }: FieldSchema): Shape {
  if (items) return { items: draftShape(items) };
  if (!properties) return { enum: type === 'boolean' ? ['true', 'false'] : values && [...values, ''] };
  return { properties: Object.fromEntries(Object.entries(properties).map(([name, part]) => [name, draftShape(part)])) };
}

function check(value: unknown, shape: Shape, pointer: string): void {
  const { items, properties = {}, values, required = [] } = shape;
  if (value === null && shape.mayBeNull) return;
  if (items) {
    if (!Array.isArray(value)) throw new Error(`${pointer} must be a list`);
    for (const [i, item] of value.entries()) check(item, items, `${pointer}/${i}`);
  } else if (shape.properties || values) {
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      throw new Error(`${pointer} must be an object`);
    for (const name of required) if (!(name in value)) throw new Error(`${pointer}/${name} is missing`);
    for (const [name, part] of Object.entries(value)) {
      const inner = Object.hasOwn(properties, name) ? properties[name] : values;
      if (!inner) throw new Error(`this Millwright does not know ${pointer}/${name}`);
      check(part, inner, `${pointer}/${name}`);
    }
  } else if (typeof value !== 'string') throw new Error(`${pointer} must be text`);
  else if (shape.enum?.includes(value) === false)
    throw new Error(`${pointer} must be one of ${shape.enum.filter(Boolean).join(', ')}`);
}
