// How a table was read: the `reading` of a solution, and the whole answer of the `read` route.
import { type Static, Type } from 'typebox';
import { fieldErrorSchema, warningSchema } from './refusal.js';

const MAY_GROW = 'Later releases may add values.';

const words = (description: string): Type.TString => Type.String({ description });
const count = (description: string): Type.TInteger => Type.Integer({ description });
const figure = (description: string): Type.TNumber => Type.Number({ description });
const rowNumber = count('The row, as the spreadsheet numbers it.');
const reason = words(
  `Why it is no job: \`title\`, \`units\`, \`header\`, \`note\`, \`total\`, \`filter\` or \`empty-time\`. ${MAY_GROW}`,
);

const column = Type.Object({
  header: words('Its title. One that is missing or repeated is given the letter of its column.'),
  field: Type.Union([Type.String(), Type.Null()], { description: 'The job field it was read as, or null for none.' }),
  unit: Type.Optional(words('The unit of its times, where the table or `columnUnits` gives one, or `mixed`.')),
  unitFor: Type.Optional(
    Type.Array(Type.String(), { description: 'For a column of units: the columns they apply to.' }),
  ),
  per: Type.Optional(figure('How many pieces its times are for, as 100 under "min/100 pcs".')),
  samples: Type.Array(Type.String(), { description: 'Its first few cells.' }),
});

export const MAX_LISTED_ROWS = 1000;

export const readingSchema = Type.Object(
  {
    sheet: Type.Optional(words('For a workbook: the sheet that was read.')),
    sheets: Type.Optional(Type.Array(Type.String(), { description: 'For a workbook: all its sheets.' })),
    headerRow: count('The row with the titles, or 0 if there is none.'),
    quantityMode: Type.Enum(['pieces', 'lot', 'total'], { type: 'string', description: 'What a quantity means.' }),
    timeUnit: Type.Optional(words("The unit of the jobs' times, where the request or the table gives one.")),
    columns: Type.Array(column, { description: 'Every column, from left to right.' }),
    rowsRead: count('How many rows became jobs.'),
    rowsLeftOut: Type.Array(Type.Object({ row: rowNumber, reason }), {
      description: `The filled rows that are not jobs, at most ${MAX_LISTED_ROWS}.`,
    }),
    rowsLeftOutCount: count('How many such rows there are.'),
    totalWork: figure('The processing time of all jobs, quantities included and setups not.'),
  },
  { description: 'How a table was read. Check the columns and the total work before you trust a plan.' },
);

const preview = Type.Object(
  {
    rows: Type.Array(
      Type.Object({
        row: rowNumber,
        cells: Type.Array(Type.String(), { description: 'Its text under each of `reading.columns`.' }),
        leftOut: Type.Optional(reason),
      }),
      { description: 'The first rows below the header, and those that `errors` names.' },
    ),
    values: Type.Array(
      Type.Union([
        Type.Array(Type.Object({ value: words('The text of a cell.'), rows: count('How many rows have it.') })),
        Type.Null(),
      ]),
      { description: 'For each of `reading.columns`: what `filter` could keep, or null if there are too many values.' },
    ),
    totalWork: Type.Object(
      { pieces: figure('As `pieces`.'), lot: figure('As `lot`.'), total: figure('As `total`.') },
      { description: 'The total work under each `quantityMode`.' },
    ),
    fields: Type.Array(
      Type.Object({
        name: words('Its name in `columns`.'),
        title: words('Its name for people.'),
        kind: words(`Such as \`time\`, \`date\` or \`text\`. ${MAY_GROW}`),
        required: Type.Boolean({ description: 'Whether every job needs it.' }),
      }),
      { description: 'What a column can be read as.' },
    ),
  },
  { description: 'What a screen needs in order to show the table and let someone correct its reading.' },
);

const anyObject = Type.Record(Type.String(), Type.Unknown());

export const inspectionSchema = Type.Object(
  {
    reading: readingSchema,
    preview,
    jobs: Type.Array(anyObject, {
      description: "The rows that could be read. `solve` takes them as they are, with the reading's `quantityMode`.",
    }),
    machines: Type.Optional(
      Type.Array(Type.Object({ id: words("The machine's name.") }), {
        description: 'The machines that the table names, if the request has none. Send them with the jobs.',
      }),
    ),
    warnings: Type.Array(warningSchema, { description: 'Anything that was assumed or left out.' }),
    errors: Type.Array(fieldErrorSchema, { description: 'What `solve` would refuse the table for, at most 20.' }),
  },
  { description: 'A table as it would be read. Later releases may add fields.' },
);

export type Reading = Static<typeof readingSchema>;
export type Inspection = Static<typeof inspectionSchema>;

/** A cell that goes back out as it came in. A date is as its wall clock reads, such as 2027-01-04T06:00. */
export type KeptCell = string | number | { readonly date: string } | null;

/** What a table holds besides its jobs' fields. `rows[i]` belongs to the order `ids[i]`. */
export interface OtherColumns {
  readonly headers: readonly string[];
  readonly ids: readonly string[];
  readonly rows: readonly (readonly KeptCell[])[];
}

/** What an answer needs of the table that its request came from. It is plain JSON, and a run stores it. */
export interface TableSource {
  readonly reading: Reading;
  readonly otherColumns: OtherColumns;
}
