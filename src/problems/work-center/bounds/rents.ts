/**
 * A Lagrangian bound on a sum that relaxes the machines' capacity. Every step of work on a machine costs a rent. Each job
 * takes its cheapest place as if it were alone, and the rent of all the machines' time is refunded. A real plan pays at
 * most that refund, so for any rents of at least 0 the result is a lower bound. The bundle method looks for the best.
 *
 * Jobs keep their exact lengths and only the rents are constant over cells, so the bound does not depend on the unit.
 * Cost of a step: O(jobs × cells) at worst for each pool of machines, though most cells are passed over.
 */
import { indices, sortedBy } from '../../../kernel/arrays.js';
import { BundleMethod } from '../../../kernel/bundle-method/index.js';
import { safeLowerBound } from '../../../kernel/exact.js';
import type { Shop } from '../model/shop.js';
import type { ShopSearch } from '../phase.js';
import type { Costs } from './costs.js';
import { spreadBack } from './metric.js';
import type { Pool } from './pools.js';
import { RentTable } from './rent-table.js';

const NEVER = Number.POSITIVE_INFINITY;
const BASIS = "a rent on the machines' time";
const MOST_HALVINGS = 10;
/** How much a step moves one pool's rents together, and one cell's alone, beside moving all pools' together. */
const OWN = 0.02;
const ALONE = 0.01;

/** A rent by the index of a pool, and a position on its axis with its time. */
export type RentAt = (pool: number, position: number, time: number) => number;

export class Rents {
  /** By job: what its cheapest place cost at the last rents tried. */
  private readonly prices: Float64Array;
  readonly method: BundleMethod;
  private readonly size: number;
  private readonly tables: readonly RentTable[];
  /** Where each table's rents begin among all of them. */
  private readonly offsets: number[] = [];
  /** By job: the table and the end of its last place, which is a good first guess at the next. */
  private readonly table: Int32Array;
  private readonly end: Float64Array;
  /** All cells in order of time, and for each cell its time as a share of the whole and its machines' speed. */
  private readonly inOrder: Int32Array;
  private readonly cellsOfPools: readonly Int32Array[];
  private readonly when: Float64Array;
  private readonly speed: Float64Array;

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
    private readonly costs: Costs,
    private readonly pools: readonly Pool[],
    private readonly setups: Float64Array,
    readonly width: number,
  ) {
    this.tables = pools.map((pool) => new RentTable(pool, width));
    this.size = this.tables.reduce((size, { count }) => this.offsets[this.offsets.push(size) - 1] + count, 0);
    const byCell = (of: (table: RentTable, cell: number) => number): Float64Array =>
      Float64Array.from(
        this.tables.flatMap((table) => Array.from({ length: table.count }, (_, cell) => of(table, cell))),
      );
    const times = byCell((table, cell) => table.time[cell]);
    this.inOrder = sortedBy(times);
    this.cellsOfPools = this.tables.map(({ count }, i) => indices(count).map((cell) => this.offsets[i] + cell));
    this.when = new Float64Array(this.size);
    for (const [rank, cell] of this.inOrder.entries()) this.when[cell] = rank / this.size;
    this.speed = byCell(({ pool }) => pool.machines[0].given.runDivisor / pools[0].machines[0].given.runDivisor);
    this.prices = new Float64Array(shop.count);
    this.table = new Int32Array(shop.count).fill(-1);
    this.end = new Float64Array(shop.count);
    this.method = new BundleMethod(this.size, search, (slope, direction) => this.smooth(slope, direction));
    search.tick(300 * this.size);
  }

  get bytes(): number {
    return BundleMethod.bytes(this.size);
  }

  start(rentAt: RentAt): void {
    const point = new Float64Array(this.size);
    for (const [pool, { count, edge, time }] of this.tables.entries()) {
      for (let cell = 0; cell < count; cell++) {
        const half = (edge[cell + 1] - edge[cell]) / 2;
        point[this.offsets[pool] + cell] = rentAt(pool, edge[cell] + half, time[cell] + half);
      }
    }
    this.method.start(point);
  }

  /** The best rents so far, for pools that each lie within one of these. */
  carriedOver(pools: readonly Pool[]): RentAt {
    const sources = pools.map(({ machines }) => this.pools.findIndex((pool) => pool.machines.includes(machines[0])));
    return (pool, position): number => {
      const table = this.tables[sources[pool]];
      const cell = table.cellOf(position);
      return cell < table.count ? this.method.point[this.offsets[sources[pool]] + cell] : 0;
    };
  }

  /** By job: the price and the time of its cheapest place at the best rents. */
  places(): { prices: Float64Array; times: Float64Array } {
    this.evaluate(this.method.point, new Float64Array(this.size));
    const times = this.end.map(
      (end, job) => this.tables[this.table[job]]?.time[this.tables[this.table[job]].cellOf(end)] ?? 0,
    );
    return { prices: this.prices, times };
  }

  /** Halves the rents while they prove nothing, as a guess from a poor plan is far too high. */
  scaleDown(sample?: Int32Array): void {
    const slope = new Float64Array(this.size);
    const { point } = this.method;
    for (let best = this.evaluate(point, slope, sample), left = MOST_HALVINGS; left > 0 && best < 0; left--) {
      const halved = point.map((rent) => rent / 2);
      const value = this.evaluate(halved, slope, sample);
      if (value <= best) return;
      best = value;
      point.set(halved);
    }
  }

  /** `aim` is the gain that seems possible, which sizes the first move. With a `sample`, its jobs stand for all. */
  step(aim: number, sample?: Int32Array): void {
    const { method, search } = this;
    method.step((rents, slope) => this.evaluate(rents, slope, sample), search.bound + aim);
  }

  /** Raises the search's bound, and returns it before the margin for rounding. `slope` receives each cell's overload. */
  private evaluate(rents: Float64Array, slope: Float64Array, sample?: Int32Array): number {
    const { tables, offsets, search, costs, prices, shop } = this;
    let refund = 0;
    for (let cell = 0; cell < this.size; cell++) rents[cell] = Math.max(0, rents[cell]);
    for (const [i, table] of tables.entries()) refund += table.pool.machines.length * table.charge(rents, offsets[i]);
    let paid = 0;
    const placed = sample?.length ?? shop.count;
    for (let i = 0; i < placed; i++) {
      const job = sample ? sample[i] : i;
      prices[job] = this.place(job, slope);
      paid += prices[job];
    }
    const standsFor = shop.count / placed;
    paid *= standsFor;
    for (const [i, { count, edge, pool }] of tables.entries()) {
      for (let cell = 0, at = offsets[i]; cell < count; cell++, at++) {
        slope[at] = standsFor * slope[at] - pool.machines.length * (edge[cell + 1] - edge[cell]);
        if (rents[at] <= 0) slope[at] = Math.max(0, slope[at]);
      }
    }
    const value = costs.base + paid - refund;
    // Each job's rent is a difference of two sums, each of which is at most the refund.
    const magnitude = costs.base + paid + (2 * shop.count + 1) * refund;
    if (!sample) search.raiseBound(safeLowerBound(value, { roundings: shop.count + this.size + 8, magnitude }), BASIS);
    search.tick(10 * this.size);
    return value;
  }

  private place(job: number, used: Float64Array): number {
    const { tables, costs, table, end } = this;
    const setup = this.setups[job];
    const canPause = this.shop.data.canPause[job];
    let best = NEVER;
    if (table[job] >= 0)
      best = tables[table[job]].priceAt(costs, job, tables[table[job]].pool.run[job] + setup, end[job]);
    let looked = 40;
    for (let i = 0; i < tables.length; i++) {
      const length = tables[i].pool.run[job] + setup;
      if (length === 0) return 0;
      if (length === NEVER) continue;
      tables[i].looked = 0;
      const price = tables[i].cheapest(costs, job, length, canPause, best);
      looked += tables[i].looked;
      if (price >= best) continue;
      best = price;
      table[job] = i;
      end[job] = tables[i].end;
    }
    const chosen = tables[table[job]];
    chosen.occupy(used, this.offsets[table[job]], end[job] - (chosen.pool.run[job] + setup), end[job]);
    this.search.tick(looked);
    return best;
  }

  private smooth(slope: Float64Array, direction: Float64Array): void {
    const { when, speed } = this;
    for (let cell = 0; cell < this.size; cell++) direction[cell] = ALONE * speed[cell] ** 2 * slope[cell];
    spreadBack(this.inOrder, when, speed, 1, slope, direction);
    for (const cells of this.cellsOfPools) spreadBack(cells, when, speed, OWN, slope, direction);
  }
}
