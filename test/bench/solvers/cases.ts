// What is solved: seeded families, or public periodic instances from files.
import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { generate } from '../../support/families.js';
import { generateShop, SHOP_FAMILIES } from './shops.js';

export interface Case {
  /** A family, or a public set. */
  readonly group: string;
  readonly name: string;
  readonly problem: string;
  readonly request: { readonly jobs: readonly object[] };
  readonly warmUpRequest: object;
  readonly published?: PublicInstance;
}

export interface PublicInstance {
  readonly set: string;
  readonly name: string;
  readonly capacity: number;
  readonly sizes: readonly number[];
  readonly maintenanceDuration: number;
  /** The fewest periods, where known. */
  readonly bins?: number;
  /** The best makespan known. */
  readonly makespan?: number;
}

const WARM_UP_JOBS = 10;
/** For bin packing instances, which have none. It changes the makespan, but not which schedules are best. */
const MAINTENANCE = 10;

export function seededCases(
  families: readonly string[],
  sizesOf: (family: string) => readonly number[],
  seed: number,
): Case[] {
  return families.flatMap((family) => {
    const make = SHOP_FAMILIES.includes(family) ? generateShop : generate;
    return sizesOf(family).map((size) => ({
      group: family,
      name: family,
      ...make(family, size, seed),
      warmUpRequest: make(family, WARM_UP_JOBS, seed + 1).request,
    }));
  });
}

/** Takes the first of every `every` instances in each set. */
export function publicCases(files: readonly string[], every: number): Case[] {
  const all = files.flatMap(readInstances);
  const warmUpRequest = generate('periodic', WARM_UP_JOBS).request;
  return [...new Set(all.map(({ set }) => set))]
    .flatMap((name) => all.filter(({ set }) => set === name).filter((_, index) => index % every === 0))
    .map((published) => ({
      group: published.set,
      name: published.name,
      problem: 'periodic-maintenance',
      request: {
        jobs: published.sizes.map((processingTime) => ({ processingTime })),
        workPeriod: published.capacity,
        maintenanceDuration: published.maintenanceDuration,
      },
      warmUpRequest,
      published,
    }));
}

function readInstances(file: string): PublicInstance[] {
  const lines = readFileSync(file, 'utf8').trim().split('\n');
  const defaults = { set: basename(dirname(resolve(file))), name: basename(file), maintenanceDuration: MAINTENANCE };
  if (!lines[0].startsWith('{')) return [{ ...defaults, ...readBpplib(file, lines) }];
  return lines.flatMap((line, index) => {
    if (line.trim() === '') return [];
    try {
      const instance = { ...defaults, name: `line ${index + 1}`, ...JSON.parse(line) };
      if (!Array.isArray(instance.sizes) || !(instance.capacity > 0)) throw new Error('it needs capacity and sizes');
      return [instance];
    } catch (error) {
      throw new Error(`${file}, line ${index + 1}: ${(error as Error).message}`);
    }
  });
}

/** The number of rows, the capacity, and then on each row a size and perhaps how many there are of it. */
function readBpplib(file: string, lines: readonly string[]): Pick<PublicInstance, 'capacity' | 'sizes'> {
  const table = lines.filter((line) => line.trim() !== '').map((line) => line.trim().split(/\s+/).map(Number));
  const [count, capacity, ...rows] = table;
  if (count?.[0] !== rows.length || rows.length === 0 || !table.flat().every(Number.isInteger)) {
    throw new Error(`${file} is neither JSON lines nor a BPPLIB instance (a count, a capacity, then one size a line).`);
  }
  return { capacity: capacity[0], sizes: rows.flatMap(([size, copies = 1]) => Array<number>(copies).fill(size)) };
}
