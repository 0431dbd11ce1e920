/**
 * The places for full maintenance that give a fixed order the least total completion time. Exact, in O(n).
 *
 * It is a shortest path. Node 0 is a machine as good as new, node i + 1 is a maintenance before position i, and node
 * n + 1 is the end. An arc is a batch, and costs its wear times the number of jobs after it. The arcs into one node
 * are lines in that number, so a lower envelope finds the best. An envelope cannot forget lines whose batch has grown
 * too long, so the nodes are taken in blocks of at most M wear, in which lines only ever have to be added.
 */
import { type Plan, planOf } from '../../../kernel/plan.js';
import type { WearInstance } from '../instance.js';
import { Envelope } from './envelope.js';

export function cheapestCuts({ wear, initialLevel, maxLevel }: WearInstance, order: Int32Array): Plan {
  const end = order.length + 1;
  const wearAfter = (node: number): number => (node === 0 ? maxLevel - initialLevel : wear[order[node - 1]]);
  const cost = new Float64Array(end + 1).fill(Number.POSITIVE_INFINITY).fill(0, 0, 1);
  const previous = new Int32Array(end + 1);
  // The wear between a node and the start of the block in hand. It never passes M, so it is exact.
  const distance = new Float64Array(end + 1);
  const envelope = new Envelope(end + 1);
  const relax = (from: number, to: number, batchWear: number): void => {
    const through = cost[from] + batchWear * (end - to);
    if (through >= cost[to]) return;
    cost[to] = through;
    previous[to] = from;
  };

  for (let start = 0, stop = 0; start < end; start = stop) {
    distance[start] = 0;
    for (; stop < end && wearAfter(stop) <= maxLevel - distance[stop]; stop++) {
      distance[stop + 1] = distance[stop] + wearAfter(stop);
    }
    // Batches that begin before the block: the earlier they end, the further back they may begin.
    envelope.size = 0;
    envelope.add(start, 0, cost[start]);
    for (let to = stop, first = start; to > start; to--) {
      for (; first > 0 && wearAfter(first - 1) <= maxLevel - distance[to] - distance[first]; first--) {
        distance[first - 1] = distance[first] + wearAfter(first - 1);
        envelope.add(first - 1, distance[first - 1], cost[first - 1]);
      }
      const from = envelope.cheapestAt(end - to);
      relax(from, to, distance[from] + distance[to]);
    }
    // Batches inside the block, which all fit.
    envelope.size = 0;
    for (let to = start + 2; to <= stop; to++) {
      envelope.add(to - 1, distance[to - 1], cost[to - 1]);
      const from = envelope.cheapestAt(to - end);
      relax(from, to, distance[to] - distance[from]);
    }
  }

  const plan = planOf(order);
  for (let node = previous[end]; node > 0; node = previous[node]) plan.maintenanceBefore[node - 1] = 1;
  // A maintenance that restores nothing ties with having none.
  for (let position = 0, worn = false; position < order.length; position++) {
    worn ||= wearAfter(position) > 0;
    if (!worn) plan.maintenanceBefore[position] = 0;
    if (plan.maintenanceBefore[position]) worn = false;
  }
  return plan;
}
