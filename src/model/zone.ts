import { IANAZone } from 'luxon';

export const DAY_MS = 86_400_000;
const WEEK_MS = 7 * DAY_MS;
/** The Gregorian calendar repeats after 400 years, and from 2100 on every zone follows a yearly rule. */
const CYCLE_MS = 146_097 * DAY_MS;
const RULES_SETTLE = Date.UTC(2100, 0);
const MOST_KEPT = 32;

/** The UTC offset in milliseconds at an instant. */
export type OffsetAt = (instant: number) => number;

const zones = new Map<string, OffsetAt>();

/**
 * Undefined unless the name is an IANA zone's. Asking Luxon takes microseconds, which is too slow for every shift and
 * entry, so it is asked once for each week, and by bisection where the offset changes within one.
 */
export function zoneNamed(name: string): OffsetAt | undefined {
  const kept = zones.get(name);
  if (kept !== undefined || !IANAZone.isValidZone(name)) return kept;
  if (zones.size >= MOST_KEPT) {
    zones.clear();
    IANAZone.resetCache();
  }
  const zone = IANAZone.create(name);
  const ask = (instant: number): number => Math.round(zone.offset(instant) * 60) * 1000;
  const [atWeekStart, changes] = [new Map<number, number>(), new Map<number, number>()];
  const opening = (week: number): number => remembered(atWeekStart, week, () => ask(week * WEEK_MS));
  const changeIn = (week: number): number => {
    let [before, after] = [week * WEEK_MS, (week + 1) * WEEK_MS];
    while (after - before > 1000) {
      const middle = before + 1000 * Math.floor((after - before) / 2000);
      if (ask(middle) === opening(week)) before = middle;
      else after = middle;
    }
    return after;
  };
  const offsetAt = (given: number): number => {
    const instant = given < RULES_SETTLE ? given : RULES_SETTLE + ((given - RULES_SETTLE) % CYCLE_MS);
    const week = Math.floor(instant / WEEK_MS);
    const [first, last] = [opening(week), opening(week + 1)];
    return first === last || instant < remembered(changes, week, () => changeIn(week)) ? first : last;
  };
  zones.set(name, offsetAt);
  return offsetAt;
}

function remembered(known: Map<number, number>, key: number, find: () => number): number {
  let value = known.get(key);
  if (value === undefined) {
    value = find();
    known.set(key, value);
  }
  return value;
}
