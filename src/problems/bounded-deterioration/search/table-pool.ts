import type { Incumbent } from '../incumbent.js';
import { PriceTable } from './price-table.js';

const LEAST_DETAIL = 8;

/** The two price tables of one search. They share a level of detail, are reused, and take at most half of the memory. */
export class TablePool {
  detail = LEAST_DETAIL;
  private tables: PriceTable[] = [];
  private readonly allowance: number;

  constructor(private readonly incumbent: Incumbent) {
    this.allowance = incumbent.search.memory.available / 2;
  }

  holds(tables: number, detail = this.detail): boolean {
    return tables * PriceTable.bytesFor(this.incumbent.sorted, detail) <= this.allowance;
  }

  table(index: number): PriceTable {
    this.tables[index] ??= new PriceTable(this.incumbent, this.detail);
    return this.tables[index];
  }

  /** Doubles the detail, if both tables would still fit. */
  refine(): boolean {
    const { sorted, search } = this.incumbent;
    if (!this.holds(2, 2 * this.detail)) return false;
    search.memory.release(this.tables.length * PriceTable.bytesFor(sorted, this.detail));
    this.tables = [];
    this.detail *= 2;
    return true;
  }
}
