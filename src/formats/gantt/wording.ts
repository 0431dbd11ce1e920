import type { Clock, TimeUnit } from '../../model/clock.js';
import { figure } from '../verdict.js';

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Writes times as the caller gave them: in their unit, and as dates where there is a clock. */
export class Wording {
  constructor(
    readonly unit?: TimeUnit,
    readonly clock?: Clock,
  ) {}

  length(time: number): string {
    return counted(time, this.unit?.slice(0, -1) ?? 'time unit');
  }

  /** A date has its seconds only where they are not 0. */
  moment(time: number): string {
    return this.clock?.dateAt(time).slice(0, 19).replace('T', ' ').replace(/:00$/, '') ?? figure(time);
  }

  period(start: number, end: number): string {
    return `${this.moment(start)} to ${this.moment(end)}`;
  }

  /** What stands beside an axis of numbers. */
  get caption(): string {
    return this.unit === undefined ? 'Time' : this.unit[0].toUpperCase() + this.unit.slice(1);
  }
}
