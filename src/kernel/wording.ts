import { closest, distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;

/** A caller's value, short enough for a message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The first few items, and how many are left out. */
export function listed(items: readonly (string | number)[], most = 8): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

/** The known name that a mistyped one most likely means, if any is near. */
export function nearName(name: string, known: readonly string[]): string | undefined {
  const typed = name.slice(0, LONGEST_QUOTE).toLowerCase();
  const names = known.map((candidate) => candidate.toLowerCase());
  const nearest = closest(typed, names);
  const match =
    nearest !== undefined && distance(typed, nearest) <= Math.max(1, nearest.length / 3)
      ? nearest
      : names.find((candidate) => typed.length >= 3 && candidate.includes(typed));
  return match === undefined ? undefined : known[names.indexOf(match)];
}
