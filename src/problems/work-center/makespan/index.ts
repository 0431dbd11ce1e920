/**
 * Bounds on the makespan, and plans for shops that come down to bin packing. Each bound is for a part of the shop: the
 * jobs that are confined to some machines and released from some time on.
 *
 * Read in this order:
 *   - `parts.ts`: which parts are worth a look.
 *   - `usable-time.ts`, `setups.ts`: the most time that a machine has, and the least that setups take.
 *   - `volume.ts`: a quick bound that holds under every rule of the model.
 *   - `stretches.ts`, `packing.ts`: "can all end by C?" as bin packing, which sees that jobs cannot be split.
 */
import { sortedBy } from '../../../kernel/arrays.js';
import type { Packer } from '../../../kernel/packing/index.js';
import type { Machine, Shop } from '../model/shop.js';
import type { Phase, ShopSearch } from '../phase.js';
import { packerFor } from './packing.js';
import { machineSets, type Part, partOf } from './parts.js';
import { LeastSetups } from './setups.js';
import { Volume } from './volume.js';

/** Where every packing is a plan, bin packing is the best method for both sides. Elsewhere it only bounds. */
const SHARE = { exact: 20, relaxed: 0.5 };

export class MakespanPhase implements Phase {
  private readonly setups: LeastSetups;
  private readonly volume: Volume;
  private readonly whole: Part;
  private readonly isExact: boolean;
  /** The sets of machines that have not been looked at, and the part with the best bound so far. */
  private readonly sets: Iterator<Machine[], undefined>;
  private tightest: { part: Part; bound: number };
  private packers: Packer[] | undefined;
  /** The work that it may still do. A round of packing cannot pause, so this may fall below 0. */
  private credit = 0;

  /** The search must have a plan. This raises a first bound, and does not tick. */
  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
  ) {
    const latestFirst = sortedBy(shop.data.release.map((time) => -time));
    this.whole = { jobs: latestFirst, machines: shop.machines, from: 0 };
    this.setups = new LeastSetups(shop);
    this.volume = new Volume(shop, this.setups, search.value);
    this.isExact = isBinPacking(shop);
    this.sets = machineSets(shop);
    this.tightest = { part: this.whole, bound: 0 };
    this.pour(this.whole);
  }

  get share(): number {
    if (this.packers?.length === 0) return 0;
    return this.isExact ? SHARE.exact : SHARE.relaxed;
  }

  async run(effort: number): Promise<void> {
    const { search } = this;
    const until = search.work + this.credit + effort;
    while (search.work < until && !search.closed && this.share > 0) {
      if (this.packers === undefined) this.lookAtNextSet();
      else await this.packOneRound(this.packers);
    }
    this.credit = Math.min(0, until - search.work);
  }

  /** Once the sets run out, the whole shop and its tightest part go on to bin packing. */
  private lookAtNextSet(): void {
    const { shop, search, whole, setups } = this;
    const machines = this.sets.next().value;
    if (machines === undefined) {
      const parts = [...new Set([whole, this.tightest.part])].flatMap((part) => withUnpausing(shop, part));
      this.packers = parts.flatMap((part) => packerFor(shop, part, setups, search) ?? []);
      return;
    }
    const part = partOf(shop, whole.jobs, machines, 0);
    if (machines.length < shop.machines.length) this.pour(part);
    const from = this.volume.tightestRelease(part);
    if (from > 0) this.pour(partOf(shop, part.jobs, machines, from));
    search.tick(10 * (shop.count + 100 * machines.length + shop.data.eligible.length * shop.machines.length));
  }

  private pour(part: Part): void {
    const bound = this.volume.bound(part);
    if (bound > this.tightest.bound) this.tightest = { part, bound };
    const isWhole = part === this.whole;
    this.search.raiseBound(
      bound,
      isWhole ? 'the total work' : 'the work that is released late or confined to some machines',
    );
  }

  private async packOneRound([first, ...others]: Packer[]): Promise<void> {
    if (first.progress.open) await first.round();
    this.packers = [...others, first].filter(({ progress }) => progress.open);
  }
}

/** One job that can pause removes the walls at closings for all, so those that cannot are also packed by themselves. */
function withUnpausing({ data }: Shop, part: Part): Part[] {
  const jobs = part.jobs.filter((job) => data.canPause[job] === 0);
  return jobs.length > 0 && jobs.length < part.jobs.length ? [part, { ...part, jobs }] : [part];
}

function isBinPacking({ data, machines }: Shop): boolean {
  return (
    data.families === 0 &&
    (data.setup.every((time) => time === 0) || new Set(machines.map(({ given }) => given.runDivisor)).size === 1) &&
    data.release.every((time) => time === 0) &&
    data.canPause.every((can) => can === data.canPause[0]) &&
    data.eligible.every((may) => may.every(Boolean)) &&
    machines.every(({ hasChoices }) => !hasChoices)
  );
}
