import { type Static, type TObject, Type } from 'typebox';

/** How to read a table, where the file alone does not say. */
export const tableOptions = {
  sheet: Type.Optional(
    Type.String({
      description: 'The name of the sheet with the jobs. The default is the first that has their columns.',
    }),
  ),
  charset: Type.Optional(
    Type.String({
      description: 'The encoding of a text table that is not Unicode or Windows-1252, such as windows-1251.',
    }),
  ),
  decimalMark: Type.Optional(
    Type.Enum(['auto', 'point', 'comma'], {
      type: 'string',
      default: 'auto',
      description: 'Whether a table writes one and a half as 1.5 or as 1,5. `auto` goes by the rest of the file.',
    }),
  ),
};

export type TableOptions = Static<TObject<typeof tableOptions>>;
