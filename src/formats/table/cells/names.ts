import { shown } from '../../../kernel/wording.js';
import type { Findings } from '../findings.js';
import type { Column } from '../layout/columns.js';
import { LANGUAGES } from '../vocabulary/index.js';
import { sensesOf } from '../words/lexicon.js';

const OR_WORDS = LANGUAGES.flatMap(({ terms }) => terms.or?.split(', ') ?? []).map((word) =>
  /^[a-z]+$/.test(word) ? `\\s${word}\\.?\\s` : word,
);
const SEPARATOR = new RegExp(['[,;|\\n、，；]', '\\s[/+]\\s', ...OR_WORDS].join('|'));
/** As "Saw & Mill", "M1 M2" and "M1-M3" may be. */
const MAY_BE_LIST = /[&+]|^(\p{L}+)[ -]?\d+\W.*\1[ -]?\d/u;

const keyOf = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(/\.$/, '');

/** Reads the names in one field, such as machines or families. Those that differ only in case, spacing or a last full stop are one. */
export class NameReader {
  private readonly defined: ReadonlySet<string>;
  private readonly spellings = new Map<string, string>();

  /** `defined` are the names that the request gives. */
  constructor(
    defined: readonly string[] | undefined,
    private readonly findings: Findings,
  ) {
    this.defined = new Set(defined);
    for (const name of this.defined) this.spellings.set(keyOf(name), name);
  }

  one(text: string, { header }: Column, row: number): string {
    const name = text.normalize();
    if (this.defined.has(name)) return name;
    const first = this.spellings.get(keyOf(name)) ?? name;
    this.spellings.set(keyOf(name), first);
    if (first !== name) {
      const message = (): string => `${shown(name)} in row ${row} was read as ${shown(first)}.`;
      this.findings.warn('name-assumed', message, { row, column: header });
    }
    return first;
  }

  /** A name that the request defines stays whole, whatever it holds. A word such as "any" names none. */
  list(text: string, column: Column, row: number): string[] {
    const isDefined = (name: string): boolean =>
      this.defined.size > 0 && this.defined.has(this.spellings.get(keyOf(name)) ?? '');
    if (!isDefined(text) && (/^[*?]$/.test(text) || sensesOf(text).has('any'))) return [];
    const split = (whole: string, at: RegExp): string[] =>
      isDefined(whole)
        ? [whole]
        : whole
            .split(at)
            .map((part) => part.trim())
            .filter(Boolean);
    const names = split(text, SEPARATOR).flatMap((part) => {
      if (!isDefined(part) && !part.includes('/') && MAY_BE_LIST.test(part.slice(0, 100))) {
        const message = (): string => `${shown(part)} in row ${row} was read as one name. Put commas between names.`;
        this.findings.warn('name-assumed', message, { row, column: column.header });
      }
      const pieces = split(part, /\//);
      if (pieces.length < 2 || pieces.every(isDefined)) return pieces;
      // "Saw/Mill" is two machines, and "Press 40/2" one.
      const isList = this.defined.size === 0 && pieces.every((piece) => /^\p{L}./u.test(piece));
      const message = (): string =>
        `${shown(part)} in row ${row} was read as ${isList ? `${pieces.length} names` : 'one name'}. Put commas between names.`;
      this.findings.warn('name-assumed', message, { row, column: column.header });
      return isList ? pieces : [part];
    });
    return [...new Set(names.map((name) => this.one(name, column, row)))];
  }
}
