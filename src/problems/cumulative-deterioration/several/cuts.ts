/**
 * The best places for up to `limit` maintenances in a fixed order.
 *
 * Up to the last maintenance, the cuts matter only through β for each group and (1 + α)·B/2 times the square of its
 * work. So the best way to reach each place is a shortest path with quadratic arcs, which one pass finds in O(n) from
 * the lower envelope of parabolas. If the best schedule has too many maintenances, a pass for each one allowed is
 * exact.
 *
 * Where that would take too long, a penalty on each maintenance is bisected until the limit is met, and the paths on
 * either side of it are spliced. That is exact for α = 0, where the arcs have the Monge property. Otherwise the last
 * group, which lengthens no maintenance, can leave it slightly short of the best.
 */
import { type Plan, planOf } from '../../../kernel/plan.js';
import type { CumulativeInstance } from '../instance.js';
import { duration } from '../timeline.js';

const MOST_STEPS = 2e6;
const BISECTIONS = 40;

/** The places at which the groups start, from 0. A place counts the jobs before it that are not empty. */
type Starts = number[];

/** By place: the least time in which a maintenance can end there, and where the group before it starts. */
interface Paths {
  readonly time: Float64Array;
  readonly previous: Int32Array;
}

export function placeSeveral(
  instance: CumulativeInstance,
  order: Int32Array,
  limit: number,
  mostSteps = MOST_STEPS,
): Plan {
  const plan = planOf(order);
  const positions = order.map((_, position) => position).filter((position) => instance.time[order[position]] > 0);
  if (limit === 0 || instance.rate === 0) return plan;
  const cuts = new Cuts(
    instance,
    positions.map((position) => order[position]),
  );
  let starts = cuts.withPenalty(0);
  if (starts.length > limit + 1) {
    starts = limit * positions.length <= mostSteps ? cuts.byLayers(limit) : cuts.byBisection(limit, starts);
  }
  for (const place of starts.slice(1)) plan.maintenanceBefore[positions[place]] = 1;
  return plan;
}

class Cuts {
  /** By place: the sums of p, p² and p·A before it, and the time of the rest as one group. */
  private readonly work: Float64Array;
  private readonly squares: Float64Array;
  private readonly fresh: Float64Array;
  private readonly tail: Float64Array;
  /** What rounding has left out of `squares`, so that short jobs still count after a very long one. */
  private readonly lost: Float64Array;

  constructor(
    private readonly instance: CumulativeInstance,
    jobs: Int32Array,
  ) {
    const { time, factor } = instance;
    [this.work, this.squares, this.fresh, this.tail, this.lost] = Array.from(
      { length: 5 },
      () => new Float64Array(jobs.length + 1),
    );
    for (const [place, job] of jobs.entries()) {
      this.work[place + 1] = this.work[place] + time[job];
      const [before, square] = [this.squares[place], time[job] ** 2];
      this.squares[place + 1] = before + square;
      this.lost[place + 1] =
        this.lost[place] + (Math.min(before, square) - (before + square - Math.max(before, square)));
      this.fresh[place + 1] = this.fresh[place] + time[job] * factor[job];
    }
    for (let place = jobs.length - 1, later = 0; place >= 0; later += time[jobs[place--]]) {
      this.tail[place] = this.tail[place + 1] + duration(instance, jobs[place], later);
    }
  }

  /** The best cuts, however many, if each costs `penalty` more. */
  withPenalty(penalty: number): Starts {
    const paths = this.noPaths();
    this.extend(paths, paths, penalty);
    return this.finish(() => paths);
  }

  byLayers(limit: number): Starts {
    const layers = [this.noPaths()];
    while (layers.length <= limit) {
      layers.unshift(this.noPaths());
      this.extend(layers[1], layers[0], 0);
    }
    return this.finish((back) => layers[back]);
  }

  byBisection(limit: number, tooMany: Starts): Starts {
    let [many, few] = [tooMany, [0]];
    let [low, high] = [this.instance.rate / 2, Math.min(this.tail[0], Number.MAX_VALUE)];
    for (let step = 0; step < BISECTIONS && few.length <= limit; step++) {
      const penalty = Math.sqrt(low) * Math.sqrt(high);
      const starts = this.withPenalty(penalty);
      if (starts.length > limit + 1) [many, low] = [starts, penalty];
      else [few, high] = [starts, penalty];
    }
    return this.splice(many, few, limit);
  }

  /** The best way to follow `many` and then `few` with exactly `limit` cuts. */
  private splice(many: Starts, few: Starts, limit: number): Starts {
    const skipped = limit + 1 - few.length;
    let best = { change: 0, starts: 0 };
    // `change` is how much longer `many` takes to reach its place than `few` takes to reach the one before the join.
    let change = 0;
    for (let i = 0; i < skipped; i++) change += this.arc(many[i], many[i + 1]);
    for (let join = 1; join <= few.length; join++) {
      const from = many[skipped + join - 1];
      const [onward, instead] = [from, few[join - 1]].map((place) =>
        join < few.length ? this.arc(place, few[join]) : this.tail[place],
      );
      if (!(from >= few[join]) && change + onward - instead < best.change)
        best = { change: change + onward - instead, starts: join };
      change += this.arc(from, many[skipped + join]) - instead;
    }
    return best.starts === 0 ? few : [...many.slice(0, skipped + best.starts), ...few.slice(best.starts)];
  }

  /** The time of a group and its maintenance. The squares cancel, so a single job is spared their rounding. */
  private arc(from: number, to: number): number {
    const { work, squares, lost, fresh } = this;
    const { rate, growth, maintenance } = this.instance;
    const own = squares[to] - squares[from] + (lost[to] - lost[from]);
    const pairs = to > from + 1 ? Math.max(0, (work[to] - work[from]) ** 2 - own) / 2 : 0;
    return (1 + growth) * (fresh[to] - fresh[from] + rate * pairs) + maintenance;
  }

  private noPaths(): Paths {
    const time = new Float64Array(this.work.length).fill(Number.POSITIVE_INFINITY, 1);
    return { time, previous: new Int32Array(time.length) };
  }

  /** Gives `next` the best paths that add one group to those of `known`, which may be the same. */
  private extend(known: Paths, next: Paths, penalty: number): void {
    const { work } = this;
    const { rate, growth, maintenance } = this.instance;
    const through = (from: number, to: number): number => known.time[from] + this.arc(from, to) + penalty;
    // With each further step of work, a later start gains (1 + α)·B times the work between the two.
    const overtakes = (later: number, earlier: number): number => {
      const behind = known.time[later] - (through(earlier, later) - maintenance - penalty);
      return work[later] + behind / ((1 + growth) * rate * (work[later] - work[earlier]));
    };
    // The envelope: each place in it is the best start for a group that ends at its work in `since` or later.
    const places = new Int32Array(work.length);
    const since = new Float64Array(work.length);
    for (let to = 1, first = 0, last = 0; to < work.length - 1; to++) {
      while (first < last && since[first + 1] <= work[to]) first++;
      next.previous[to] = places[first];
      next.time[to] = through(places[first], to);
      if (known.time[to] === Number.POSITIVE_INFINITY) continue;
      while (last > first && overtakes(to, places[last]) <= since[last]) last--;
      since[last + 1] = overtakes(to, places[last]);
      places[++last] = to;
    }
  }

  /** Chooses the last group and traces the others. `pathsAt` gives the paths for so many groups back from it. */
  private finish(pathsAt: (back: number) => Paths): Starts {
    const { tail } = this;
    const { time } = pathsAt(0);
    let best = 0;
    for (let place = 1; place < tail.length - 1; place++)
      if (time[place] + tail[place] < time[best] + tail[best]) best = place;
    const starts = [best];
    for (let back = 0; starts[back] > 0; back++) starts.push(pathsAt(back).previous[starts[back]]);
    return starts.reverse();
  }
}
