// Reads what a request's jobs say about machines and families.
import { type FieldError, inputError, MAX_LISTED_ERRORS } from '../../../kernel/errors.js';
import { shown } from '../../../kernel/wording.js';
import type { Intake } from '../../../model/intake.js';
import { NO_FAMILY } from '../model/instance.js';
import type { OrderInput, ShopRequest } from '../schema.js';
import { noSuchMachine, type ReadMachine } from './machines.js';

export function eligibilityOf(
  intake: Intake,
  machines: readonly ReadMachine[],
): { group: Int32Array; eligible: Uint8Array[] } {
  const named = new Map<string, number[]>();
  for (const [index, { id, name }] of machines.entries()) {
    for (const text of new Set([id, name])) named.set(text, [...(named.get(text) ?? []), index]);
  }
  const eligible = [new Uint8Array(machines.length).fill(1)];
  const groups = new Map<string, number>();
  const errors: FieldError[] = [];
  const groupOfOrder = (intake.list.given as readonly OrderInput[]).map(({ machines: names }, order) => {
    if (names === undefined || errors.length > MAX_LISTED_ERRORS) return 0;
    const key = JSON.stringify(names);
    const known = groups.get(key);
    if (known !== undefined) return known;
    const may = new Uint8Array(machines.length);
    const faults = errors.length;
    for (const [i, name] of names.entries()) {
      for (const index of named.get(String(name)) ?? []) may[index] = 1;
      if (named.has(String(name)) || errors.length > MAX_LISTED_ERRORS) continue;
      const message = noSuchMachine(String(name), [...new Set(machines.map((machine) => machine.name))]);
      errors.push({ pointer: `/jobs/${order}/machines/${i}`, message });
    }
    if (errors.length === faults) groups.set(key, eligible.length);
    return eligible.push(may) - 1;
  });
  if (errors.length > 0) throw inputError(422, 'unknown-machine', errors);
  return { group: intake.list.source.map((order) => groupOfOrder[order]), eligible };
}

export interface Families {
  readonly family: Int32Array;
  readonly families: number;
  /** By machine. */
  readonly initial: readonly number[];
  /** In the caller's unit, by from × `families` + to. */
  readonly changeovers: Map<number, number>;
}

/** Numbers the families that can change some setup. The others would only keep states apart that are the same. */
export function familiesOf(request: ShopRequest, intake: Intake, machines: readonly ReadMachine[]): Families {
  const { given, source } = intake.list;
  const { changeovers: pairs = [] } = request;
  // The pieces of an order with no family share one of their own, which no name can clash with.
  const keys = (given as readonly OrderInput[]).map(({ family }, order) =>
    family === undefined ? order : String(family),
  );
  const initialKeys = machines.map(({ given: { initialFamily } }) =>
    initialFamily === undefined ? -1 : String(initialFamily),
  );
  const members = new Map<string | number, number>();
  for (const order of source) members.set(keys[order], (members.get(keys[order]) ?? 0) + 1);
  warnOfNearNames([...pairs.flatMap(({ from, to }) => [String(from), String(to)]), ...initialKeys], members, intake);
  const atStart = new Set<string | number>(initialKeys);
  const numbers = new Map<string | number, number>();
  const enter = (key: string | number): void => void numbers.set(key, numbers.get(key) ?? numbers.size);
  const usable = pairs.filter(
    ({ from, to }) => members.has(String(to)) && (members.has(String(from)) || atStart.has(String(from))),
  );
  for (const { from, to } of usable) for (const name of [from, to]) enter(String(name));
  for (const [order, key] of keys.entries()) {
    if (Number(given[order].setupTime) > 0 && ((members.get(key) ?? 0) > 1 || atStart.has(key))) enter(key);
  }
  const numberOf = (key: string | number): number => numbers.get(key) ?? NO_FAMILY;
  const changeovers = new Map<number, number>();
  let clash: (typeof pairs)[number] | undefined;
  for (const pair of usable) {
    const key = numberOf(String(pair.from)) * numbers.size + numberOf(String(pair.to));
    if ((changeovers.get(key) ?? pair.time) !== pair.time) clash ??= pair;
    changeovers.set(key, pair.time);
  }
  if (clash) {
    const message = `The changeover from ${shown(clash.from)} to ${shown(clash.to)} is listed with different times. Wherever a pair is repeated, the last one counts.`;
    intake.warnings.push({ code: 'changeover-repeated', message, pointer: `/changeovers/${pairs.indexOf(clash)}` });
  }
  return {
    family: source.map((order) => numberOf(keys[order])),
    families: numbers.size,
    initial: initialKeys.map(numberOf),
    changeovers,
  };
}

/** A shop often names families that today's jobs lack. One that differs from theirs only in case is a slip. */
function warnOfNearNames(
  named: readonly (string | number)[],
  ofJobs: ReadonlyMap<string | number, unknown>,
  intake: Intake,
): void {
  const folded = (name: string): string => name.trim().toLowerCase();
  const spellings = new Map(
    [...ofJobs.keys()].filter((key) => typeof key === 'string').map((name) => [folded(name), name]),
  );
  for (const name of named) {
    const near = typeof name === 'string' && !ofJobs.has(name) ? spellings.get(folded(name)) : undefined;
    if (near === undefined) continue;
    const message = `The shop names the family ${shown(name)}, and the jobs have ${shown(near)}. They count as different families, so spell them alike.`;
    intake.warnings.push({ code: 'family-unmatched', message });
    return;
  }
}
