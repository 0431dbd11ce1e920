import { type Static, type TObject, type TSchema, Type } from 'typebox';

export const COLUMN_UNITS = ['seconds', 'minutes', 'hours', 'days', 'h:mm', 'mm:ss', 'h.mm', 'mm.ss'] as const;

/** Each name costs a pass over the table. */
const MAX_NAMES = 50;

const choice = <const Values extends string[]>(
  values: readonly [...Values],
  description: string,
  fallback?: string,
): Type.TOptional<Type.TEnum<Values>> =>
  Type.Optional(Type.Enum(values, { type: 'string', description, ...(fallback && { default: fallback }) }));

const byName = <Value extends TSchema>(
  value: Value,
  description: string,
): Type.TOptional<Type.TUnsafe<Record<string, Static<Value>>>> =>
  Type.Optional(
    Type.Unsafe<Record<string, Static<Value>>>({
      type: 'object',
      additionalProperties: value,
      maxProperties: MAX_NAMES,
      description,
    }),
  );

const wanted = [Type.String(), Type.Number()] as const;

/** How to read a table, where the file alone does not say. */
export const tableOptions = {
  sheet: Type.Optional(
    Type.String({
      description: 'The name of the sheet with the jobs. The default is the first that has their columns.',
    }),
  ),
  headerRow: Type.Optional(
    Type.Integer({
      minimum: 0,
      description:
        'The row with the titles, or 0 if there is none. The default is the one near the top that names the most fields.',
    }),
  ),
  charset: Type.Optional(
    Type.String({
      description: 'The encoding of a text table that is not Unicode or Windows-1252, such as windows-1251.',
    }),
  ),
  decimalMark: choice(
    ['auto', 'point', 'comma'],
    'Whether a table writes one and a half as 1.5 or as 1,5. `auto` goes by the rest of the file.',
    'auto',
  ),
  columns: byName(
    Type.Union([Type.String(), Type.Array(Type.String(), { minItems: 1 }), Type.Null()]),
    'The header of a field, as JSON such as {"processingTime": ["Setup", "Run"], "quantity": null}. Of several, times are added and ids joined. Other fields are still guessed.',
  ),
  columnUnits: byName(
    Type.Enum([...COLUMN_UNITS], { type: 'string' }),
    `The unit of a column, as JSON such as {"Cycle time": "mm:ss"}: ${COLUMN_UNITS.join(', ')}.`,
  ),
  filter: byName(
    Type.Union([...wanted, Type.Array(Type.Union([...wanted]), { minItems: 1 })]),
    'The rows to keep, as JSON such as {"Work center": ["Saw 1", "Saw 2"]}. Case does not matter.',
  ),
  dateOrder: choice(
    ['dmy', 'mdy'],
    "Whether 03/02/2027 is the 3rd of February or the 2nd of March. Without it the file's other dates decide.",
  ),
  duplicateIds: choice(['refuse', 'number'], '`number` makes repeated ids unique, as A, A (2) and so on.', 'refuse'),
  emptyTimes: choice(['refuse', 'skip'], '`skip` leaves out the rows that have no time.', 'refuse'),
  corrections: Type.Optional(
    Type.Array(
      Type.Object(
        {
          row: Type.Integer({ minimum: 1, description: 'The row, as the spreadsheet numbers it.' }),
          column: Type.String({ description: "The column's header." }),
          value: Type.String({ description: 'The text to read there.' }),
        },
        { additionalProperties: false },
      ),
      { description: 'Cells to read otherwise, as JSON such as [{"row": 7, "column": "Qty", "value": "12"}].' },
    ),
  ),
};

export type TableOptions = Static<TObject<typeof tableOptions>>;
