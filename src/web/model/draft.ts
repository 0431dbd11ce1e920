// A draft is a request's fields as they stand in the form: the same lists and objects, with text for every value.
import type { TimeUnit } from '../../model/clock.js';
import type { FieldSchema } from '../../requests/field-schema.js';
import { clockIn, isAmbiguous, lengthIn, numberIn, splitLength, WEAR } from './amounts.js';

export type Draft = string | readonly Draft[] | Fields;
export interface Fields {
  readonly [name: string]: Draft | undefined;
}

export type Control = 'list' | 'choice' | 'flag' | 'length' | 'wear' | 'date' | 'clock' | 'number' | 'text';

/** These count run time, unless the orders give their own wear. */
const COUNT_WEAR = ['serviceInterval', 'initialWear'];

/** How a field is typed in. */
export function controlOf(name: string, schema: FieldSchema): Control {
  const kind = schema['x-kind'];
  if (schema.type === 'array') return 'list';
  if (schema.enum) return 'choice';
  if (schema.type === 'boolean') return 'flag';
  if (COUNT_WEAR.includes(name)) return 'wear';
  if (kind === 'time' || kind === 'moment') return 'length';
  if (kind === 'date') return 'date';
  if (schema.pattern && new RegExp(schema.pattern).test('06:00')) return 'clock';
  return schema.type === 'number' || schema.type === 'integer' ? 'number' : 'text';
}

export function valueAt(draft: Draft, pointer: string): Draft | undefined {
  const steps = pointer.split('/').slice(1);
  return steps.reduce<Draft | undefined>((part, step) => (part as Fields | undefined)?.[step], draft);
}

export function withValue(draft: Draft | undefined, pointer: string, value: Draft): Draft {
  if (pointer === '') return value;
  const step = pointer.split('/')[1];
  const part = withValue((draft as Fields | undefined)?.[step], pointer.slice(step.length + 1), value);
  return Array.isArray(draft) ? draft.with(Number(step), part) : { ...(draft as Fields), [step]: part };
}

/** What the amounts of a request are counted in. */
export interface Units {
  readonly time: TimeUnit;
  readonly ordersGiveWear: boolean;
}

/** The draft that shows a request's value. */
export function draftOf(value: unknown, schema: FieldSchema, units: Units, name = ''): Draft {
  if (Array.isArray(value)) return value.map((item) => draftOf(item, schema.items ?? {}, units));
  if (typeof value === 'object' && value !== null) {
    const known = Object.entries(value).filter(([key]) => schema.properties?.[key]);
    return Object.fromEntries(
      known.map(([key, part]) => [key, draftOf(part, schema.properties?.[key] ?? {}, units, key)]),
    );
  }
  const control = controlOf(name, schema);
  if (control === 'date') return String(value).slice(0, 16).replace('T', ' ');
  if (control === 'wear' && units.ordersGiveWear) return `${value} ${WEAR}`;
  return control === 'length' || control === 'wear' ? `${value} ${units.time}` : String(value);
}

/** Messages by the JSON pointer of their field. */
export type Faults = Readonly<Record<string, string>>;

/** Turns a draft into a request's fields. Blank fields and empty lists are left out, and list items keep their places. */
export function requestOf(
  draft: Fields,
  schema: FieldSchema,
  units: Units,
): { fields: Record<string, unknown>; faults: Faults } {
  const faults: Record<string, string> = {};
  const convert = (part: Draft | undefined, schema: FieldSchema, pointer: string): unknown => {
    if (part === undefined) return undefined;
    if (Array.isArray(part)) {
      return part.length === 0
        ? undefined
        : part.map((item, i) => convert(item, schema.items ?? {}, `${pointer}/${i}`));
    }
    if (typeof part === 'string') {
      const { value, fault } = scalarOf(part, controlOf(pointer.split('/').at(-1) ?? '', schema), schema, units);
      if (fault) faults[pointer] = fault;
      return value;
    }
    const fields: Record<string, unknown> = {};
    for (const [name, inner] of Object.entries(schema.properties ?? {})) {
      const value = convert((part as Fields)[name], inner, `${pointer}/${name}`);
      if (value !== undefined) fields[name] = value;
      else if (neededIn(part as Fields, schema).includes(name))
        faults[`${pointer}/${name}`] ??= inner.items ? 'Choose at least one.' : 'Fill this in.';
    }
    return fields;
  };
  return { fields: convert(draft, schema, '') as Record<string, unknown>, faults };
}

const SPELLINGS = [
  ['days', 'from', 'to'],
  ['startAt', 'endAt'],
  ['start', 'end'],
];

/** A span of time is weekly, dated or counted from 0. This gives the fields of its spelling, and nothing for other objects. */
export function spellingOf(fields: Fields, schema: FieldSchema): readonly string[] | undefined {
  return schema.properties?.days && (SPELLINGS.find(([first]) => first in fields) ?? SPELLINGS[0]);
}

function neededIn(fields: Fields, schema: FieldSchema): readonly string[] {
  return spellingOf(fields, schema) ?? schema.required ?? [];
}

interface Scalar {
  readonly value?: unknown;
  readonly fault?: string;
}

function scalarOf(text: string, control: Control, schema: FieldSchema, units: Units): Scalar {
  if (control === 'length' || control === 'wear') return lengthOf(text, control, schema, units);
  if (text.trim() === '') return {};
  if (control === 'flag') return { value: text === 'true' };
  if (control === 'number') return inRange(numberIn(text), text, schema);
  if (control === 'date') {
    const [day, ...rest] = text.split(' ');
    const time = rest.join(' ').trim();
    if (day === '') return { fault: 'Choose the day too.' };
    if (time === '') return { value: day };
    const reading = clockIn(time);
    return reading && reading !== '24:00'
      ? { value: `${day}T${reading}` }
      : { fault: 'Write a time of day from 0:00 to 23:59.' };
  }
  if (control !== 'clock') return { value: text.trim() };
  const reading = clockIn(text);
  return reading && new RegExp(schema.pattern ?? '').test(reading)
    ? { value: reading }
    : { fault: 'Write a time of day, such as 6:00 or 22:30.' };
}

function lengthOf(text: string, control: Control, schema: FieldSchema, units: Units): Scalar {
  const { amount, unit = units.time } = splitLength(text);
  if (amount.trim() === '') return {};
  const countsWear = control === 'wear' && units.ordersGiveWear;
  if (countsWear && unit !== WEAR) return { fault: 'Your table has a wear column, so give this in units of wear.' };
  if (!countsWear && unit === WEAR) return { fault: 'Your table has no wear column, so give this as run time.' };
  return inRange(unit === WEAR ? numberIn(amount) : lengthIn(amount, unit, units.time), amount, schema);
}

function inRange(value: number, typed: string, schema: FieldSchema): Scalar {
  if (isAmbiguous(typed)) {
    const [whole, rest] = typed.trim().split(/[.,]/);
    return { fault: `This can be read in two ways. Write ${whole}${rest} or ${whole}.${rest}0.` };
  }
  const { minimum = -Infinity, exclusiveMinimum = -Infinity, maximum = Number.MAX_VALUE, type } = schema;
  const isValid =
    value >= minimum && value > exclusiveMinimum && value <= maximum && (type !== 'integer' || Number.isInteger(value));
  if (isValid) return { value };
  const limits = [
    exclusiveMinimum > -Infinity ? ` above ${exclusiveMinimum}` : '',
    minimum > -Infinity ? ` of at least ${minimum}` : '',
    maximum < Number.MAX_SAFE_INTEGER ? ` and at most ${maximum}` : '',
  ];
  return { fault: `This must be ${type === 'integer' ? 'a whole number' : 'a number'}${limits.join('')}.` };
}
