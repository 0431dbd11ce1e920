import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { problems } from '../../../dist/problems/registry.js';
import { FAMILIES } from '../../support/families.js';
import { CP_SAT_CACHE } from './peers/cp-sat.js';
import { SHOP_FAMILIES, SHOP_SIZES } from './shops.js';

const OURS = new Set(problems.flatMap(({ algorithms }) => algorithms.map(({ name }) => name)));
const SOLVERS = [...OURS, 'highs', 'cp-sat'];
const SIZES = '12,30,100,1000';

export const USAGE = `Usage: npm run bench:solvers -- [options]

  --families A,B      default: all of ${FAMILIES.join(', ')}
  --sizes N,M         numbers of jobs; default ${SIZES}
  --solvers A,B       default: all of ${SOLVERS.join(', ')}; with --instances, auto
  --limit SECONDS     for each solve; default 30
  --our-limit SECONDS for each solve of ours; default: the same, or with --shops 2
  --shops             work centers in place of the single-machine problems. The default families and sizes take about
                      ten minutes: ${Object.entries(SHOP_SIZES)
                        .map(([family, sizes]) => `${family} ${sizes}`)
                        .join('; ')}
  --seed N            of the instances; default 1
  --instances FILE    periodic instances in place of the families; may be given more than once. Either one instance in
                      BPPLIB's text form, or JSON lines with capacity, sizes and, if known, set, name,
                      maintenanceDuration, and the best bins or makespan
  --every N           with --instances, take one in N of each set
  --save FILE         write the results as JSON, after each case
  --reuse-peers FILE  take the peers' results from a saved file, and measure only our side
  --cp-sat FOLDER     a folder whose node_modules holds or-tools-wasm; by default it is installed on first use into
                      ${CP_SAT_CACHE}

The tables go to standard output. The exit status is 1 if any answer fails a check.`;

export interface Options {
  readonly help: boolean;
  readonly families: readonly string[];
  readonly shops: boolean;
  sizesOf(family: string): readonly number[];
  readonly solvers: readonly string[];
  readonly limitMs: number;
  readonly ourLimitMs: number;
  readonly seed: number;
  readonly instances: readonly string[];
  readonly every: number;
  readonly save: string | undefined;
  readonly reusePeers: string | undefined;
  readonly cpSatFolder: string;
}

export function readOptions(args: string[]): Options {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    args,
    options: {
      help: { type: 'boolean' },
      families: text,
      sizes: text,
      solvers: text,
      limit: text,
      'our-limit': text,
      shops: { type: 'boolean' },
      seed: text,
      instances: { ...text, multiple: true },
      every: text,
      save: text,
      'reuse-peers': text,
      'cp-sat': text,
    },
  });
  const { instances = [], shops = false, sizes, limit = '30', seed = '1', every = '1' } = values;
  const counts = (sizes ?? SIZES).split(',').map((size) => whole('sizes', size, 1));
  return {
    help: values.help ?? false,
    families: among('families', values.families, shops ? SHOP_FAMILIES : FAMILIES),
    shops,
    sizesOf: (family) => (shops && sizes === undefined ? SHOP_SIZES[family] : counts),
    solvers: among('solvers', values.solvers ?? (instances.length > 0 ? 'auto' : undefined), SOLVERS),
    limitMs: milliseconds('limit', limit),
    ourLimitMs: milliseconds('our-limit', values['our-limit'] ?? (shops ? '2' : limit)),
    seed: whole('seed', seed, 0),
    instances,
    every: whole('every', every, 1),
    save: values.save,
    reusePeers: values['reuse-peers'],
    cpSatFolder: resolve(values['cp-sat'] ?? CP_SAT_CACHE),
  };
}

function among(flag: string, list: string | undefined, known: readonly string[]): readonly string[] {
  const names = list?.split(',') ?? known;
  const stray = names.find((name) => !known.includes(name));
  if (stray !== undefined) throw new Error(`--${flag} has no "${stray}". There are ${known.join(', ')}.`);
  return known.filter((name) => names.includes(name));
}

function milliseconds(flag: string, seconds: string): number {
  const ms = Number(seconds) * 1000;
  if (ms > 0 && ms <= 86_400_000) return ms;
  throw new Error(`--${flag} takes seconds, up to a day, not "${seconds}".`);
}

function whole(flag: string, text: string, least: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new Error(`--${flag} takes whole numbers from ${least}, not "${text}".`);
}
