/**
 * The terms of one language, by their sense, with commas between them. Case, accents, spaces and punctuation do not
 * matter. A title is read as a sequence of terms, also within a compound such as Auftragsmenge, so a phrase needs an
 * entry only where it means more than its words. A term may have several senses.
 */
export interface Terms {
  /** What an id may name, from the most fitting to the least. */
  order: string;
  lot: string;
  item: string;
  name: string;
  /** The "No." of "Order No.". */
  label: string;

  /** A length of time, and a word that may as well be a time of day. */
  duration: string;
  time: string;
  /** Work on the machine, which alone may head a column of times, and words that only qualify one. */
  work: string;
  step: string;
  setup: string;
  including: string;

  quantity: string;
  /** One piece, as in "per piece", and other things that a quantity or wear is counted in. */
  piece: string;
  measure: string;
  /** What holds an unknown number of pieces. */
  pack: string;
  /** The title of a column of units. */
  unit: string;
  per: string;
  /** A time for one piece, and one for the whole order. */
  each: string;
  total: string;
  /** The label of a total row. No job may be called so. */
  sum: string;
  /** The labels of other rows that sum up. */
  statistic: string;

  planned: string;
  actual: string;
  remaining: string;

  due: string;
  release: string;
  start: string;
  end: string;
  date: string;

  machine: string;
  /** A group of machines, which yields to a column of single ones. */
  center: string;
  /** A production line if it has a name, and else the line of an order. */
  line: string;
  /** Another machine that may run the job. */
  alternative: string;
  family: string;
  /** What may or may not decide the setup. */
  group: string;
  priority: string;
  weight: string;
  wear: string;
  factor: string;
  rate: string;
  deterioration: string;
  pause: string;
  status: string;
  predecessor: string;
  /** The number of pieces that a time is for, and other figures by which an ERP system scales a time. */
  base: string;
  scaling: string;

  /** A word that makes any title harmless, as in "Setup cost". */
  aside: string;
  filler: string;

  seconds: string;
  minutes: string;
  hours: string;
  days: string;
  /** Industrial minutes, of which an hour has a hundred. */
  centihours: string;
  milliseconds: string;
  /** Lengths that only the shop's calendar can turn into hours, such as shifts. */
  period: string;
  hundred: string;
  thousand: string;
  /** What a cell says where any machine will do. */
  any: string;
  /** What stands between machines that will do alike. */
  or: string;
  yes: string;
  no: string;
  /** Before and after noon. */
  am: string;
  pm: string;
}

export type Sense = keyof Terms;

export interface Language {
  /** The names of months and weekdays come from the runtime's data for this locale. */
  readonly locale: string;
  /** What Excel saves CSV in where this is spoken, if that is not Windows-1252. */
  readonly codePages?: readonly string[];
  readonly terms: Readonly<Partial<Terms>>;
}
