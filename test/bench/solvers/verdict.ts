// The target: where a peer proves optimality, `auto` does so 100 times sooner. Elsewhere its value and its bound are
// at least as good, which is all that is asked of the work center, as it has less time than the peers.
import type { Instance } from '../../../src/model/problem.js';
import { isMeasured, isPeer, type Measured, ourSlack, peerSlack } from './checks.js';
import type { Comparison } from './measure.js';
import type { Options } from './options.js';
import { duration, figure, header, labelOf, row } from './table.js';

const TARGET = 100;

interface Verdict {
  readonly met: boolean;
  readonly text: string;
}

function verdictOn(ours: Measured, peer: Measured, instance: Instance, isRace: boolean): Verdict {
  if (ours.fault !== undefined) return { met: false, text: '`auto` failed a check' };
  if (isRace && peer.optimal) {
    if (!ours.optimal) return { met: false, text: `only the peer has a proof, in ${duration(peer.ms)}` };
    const lead = peer.ms / ours.ms;
    const shown = lead < 10 ? figure(lead, 2) : figure(Math.floor(lead), 3);
    return { met: lead >= TARGET, text: `${shown}× (${duration(ours.ms)} against ${duration(peer.ms)})` };
  }
  const [ourValue, peerValue] = [ours.value ?? Infinity, peer.value ?? Infinity];
  const standing = (lead: number, slack: number): string =>
    lead > slack ? 'better' : lead < -slack ? 'worse' : 'equal';
  const value = standing(peerValue - ourValue, ourSlack(ourValue, instance));
  const bound = standing(ours.bound - peer.bound, peerSlack(peer.bound));
  return { met: value !== 'worse' && bound !== 'worse', text: `value ${value}, bound ${bound}` };
}

/** Empty unless `auto` ran beside a peer. */
export function verdictTable(comparisons: readonly Comparison[], { solvers, shops }: Options): string {
  const peers = solvers.filter(isPeer);
  const verdicts: Verdict[] = [];
  const rows = comparisons.flatMap(({ name, instance, results }) => {
    const [ours, ...theirs] = ['auto', ...peers].map((wanted) =>
      results.filter(isMeasured).find(({ solver }) => solver === wanted),
    );
    if (ours === undefined || theirs.every((peer) => peer === undefined)) return [];
    const cells = theirs.map((peer) => {
      if (peer === undefined) return 'skipped';
      if (peer.fault !== undefined) return 'no verdict: the peer failed a check';
      const verdict = verdictOn(ours, peer, instance, !shops);
      verdicts.push(verdict);
      return verdict.met ? verdict.text : `**missed:** ${verdict.text}`;
    });
    return [row([name, figure(instance.count, 9), ...cells])];
  });
  if (rows.length === 0) return '';
  return [
    shops
      ? "Our value and bound beside the peer's.\n"
      : `Where a peer proves optimality: how many times sooner \`auto\` does, against a target of ${TARGET}. Elsewhere: our value and bound beside the peer's.\n`,
    header(['Case', 'Jobs', ...peers.map(labelOf)]),
    ...rows,
    `\nThe target is met in ${verdicts.filter(({ met }) => met).length} of ${verdicts.length} comparisons.`,
  ].join('\n');
}
