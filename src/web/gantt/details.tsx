// The card that tells about the bar under the mouse, or the one that was tapped, found or reached by keyboard.
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { ScheduleEntry } from '../../requests/solution-schema.js';
import { ownData } from '../model/lanes.js';
import { figure, type Times } from '../model/words.js';
import { AXIS_HEIGHT, LANE_HEIGHT } from './painter.js';
import type { Viewer } from './viewer.js';

const WIDTH = 270;
const TALLEST = 300;

function factsOf(entry: ScheduleEntry, times: Times): [string, string][] {
  const { start, end, machine, setupTime = 0, pauses = [], dueTime, tardiness, quantity, family, levelAfter } = entry;
  const paused = pauses.reduce((sum, pause) => sum + pause.end - pause.start, 0);
  const facts: [string, string | false | undefined][] = [
    ['Late by', !!tardiness && times.length(tardiness, { inDays: true })],
    ['Machine', machine],
    ['Start', times.moment(start)],
    ['End', times.moment(end)],
    ['Due', dueTime !== undefined && times.due(dueTime)],
    ['Setup', setupTime > 0 && times.length(setupTime)],
    [entry.type === 'job' ? 'Runs for' : 'Takes', times.length(Math.max(0, end - start - paused - setupTime))],
    ['Quantity', quantity !== undefined && figure(quantity)],
    ['Family', family],
    ['Level after', levelAfter !== undefined && figure(levelAfter)],
    ...ownData(entry).slice(0, 4),
  ];
  return facts.filter((fact): fact is [string, string] => typeof fact[1] === 'string');
}

export function Details({ viewer }: { viewer: Viewer }): VNode {
  const bar = viewer.hovered.value ?? viewer.chosen.value;
  const { width, height, left, scrolled } = viewer.frame.value;
  const isInSight = bar && viewer.xOf(bar.to) >= left && viewer.xOf(bar.from) <= width;
  const holder = useRef<HTMLDivElement>(null);
  const below = Math.max(AXIS_HEIGHT, Math.min(height, AXIS_HEIGHT + ((bar?.lane ?? 0) + 1) * LANE_HEIGHT - scrolled));
  const onScreen = bar ? (holder.current?.parentElement?.getBoundingClientRect().top ?? 0) + below : 0;
  const goesAbove = onScreen + TALLEST > innerHeight && onScreen - LANE_HEIGHT > TALLEST;
  const place = bar && {
    '--x': `${Math.max(0, Math.min(width - WIDTH, Math.max(left, viewer.xOf(bar.from))))}px`,
    '--y': `${goesAbove ? below - LANE_HEIGHT : below}px`,
    '--lift': goesAbove ? '-100%' : '0',
  };
  return (
    <div ref={holder} aria-live="polite">
      {isInSight && (
        <div class="details" style={place}>
          <strong>{bar.label}</strong>
          <dl>
            {factsOf(bar.entry, viewer.scene.times).map(([name, value], i) => (
              <div key={i} class={i === 0 && bar.kind === 'late' ? 'late' : undefined}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        </div>
      )}
    </div>
  );
}
