/**
 * The Gantt chart that zooms and pans. It is drawn on a canvas, since thousands of elements would not move smoothly.
 * Read `scale.ts` and `scene.ts` for where things lie, `painter.ts` with `axis.ts` and `labels.ts` for how they are
 * drawn, and `viewer.ts` with `gestures.ts` for how the planner moves about.
 */
import { effect } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { ScheduleEntry } from '../../requests/solution-schema.js';
import { machinePlans } from '../model/lanes.js';
import { figure } from '../model/words.js';
import { Button, Card } from '../parts/controls.js';
import type { Result } from '../state/planning.js';
import { Details } from './details.js';
import { watchGestures } from './gestures.js';
import { AXIS_HEIGHT, LANE_HEIGHT, Painter } from './painter.js';
import { barNear, type Scene, sceneOf } from './scene.js';
import { Viewer } from './viewer.js';

export function Gantt({
  result: { solution, chart, times },
  sought,
}: {
  result: Result;
  sought?: { entry: ScheduleEntry };
}): VNode {
  const [folds, setFolds] = useState(true);
  const viewer = useMemo(
    () => new Viewer(sceneOf(machinePlans(solution.schedule, chart), times, folds)),
    [solution, chart, times, folds],
  );
  const tools = (
    <>
      <Finder viewer={viewer} />
      <div class="actions">
        <Button icon="minus" label="Zoom out" onClick={(): void => viewer.zoom(0.5)} />
        <Button icon="plus" label="Zoom in" onClick={(): void => viewer.zoom(2)} />
        <Button onClick={(): void => viewer.showAll()}>Whole plan</Button>
      </div>
    </>
  );
  return (
    <Card title="Timeline" actions={tools}>
      <Canvas viewer={viewer} sought={sought} />
      <div class="legend">
        <Legend scene={viewer.scene} />
        {viewer.scene.canFold && (
          <label>
            <input type="checkbox" checked={folds} onChange={(): void => setFolds(!folds)} /> Shrink nights and days off
          </label>
        )}
        <HowTo viewer={viewer} />
      </div>
    </Card>
  );
}

function HowTo({ viewer }: { viewer: Viewer }): VNode {
  const { length } = viewer.scene.lanes;
  const hidesLanes = viewer.frame.value.height + 1 < AXIS_HEIGHT + length * LANE_HEIGHT;
  return (
    <span class="hint how">
      {hidesLanes && <strong>Scroll for all {length} machines. </strong>}
      Drag to move. {matchMedia('(pointer: coarse)').matches ? 'Pinch' : 'Ctrl + scroll'} to zoom.
    </span>
  );
}

function Finder({ viewer }: { viewer: Viewer }): VNode {
  const matches = viewer.matches.value;
  const place = viewer.chosen.value ? matches.indexOf(viewer.chosen.value) + 1 : 0;
  const found =
    place > 0
      ? `${figure(place)} of ${figure(matches.length)}`
      : `${matches.length > 0 ? figure(matches.length) : 'None'} found`;
  return (
    <form
      class="finder"
      onSubmit={(event): void => {
        event.preventDefault();
        viewer.showNextMatch();
      }}
    >
      <span class="hint" role="status">
        {viewer.matchSet.value && found}
      </span>
      <input
        type="search"
        aria-label="Find an order"
        placeholder="Find an order"
        value={viewer.query.value}
        onInput={({ currentTarget }): void => {
          viewer.query.value = currentTarget.value;
          viewer.chosen.value = undefined;
          if (viewer.matches.value.length === 1) viewer.showNextMatch();
        }}
      />
    </form>
  );
}

function Legend({ scene: { lanes } }: { scene: Scene }): VNode {
  const bars = lanes.flatMap((lane) => lane.bars);
  const has = (kind: string): boolean => bars.some((bar) => bar.kind === kind);
  const items: [string, string, boolean][] = [
    ['job', 'Order', has('job')],
    ['late', 'Late order', has('late')],
    ['setup', 'Setup', bars.some(({ entry }) => entry.setupTime)],
    ['maintenance', 'Maintenance', has('maintenance')],
    ['service', 'Service', has('service')],
    ['closed', 'Closed', lanes.some(({ closed }) => closed.length > 0)],
  ];
  return (
    <ul>
      {items.map(
        ([kind, title, isShown]) =>
          isShown && (
            <li key={kind} class={`key-${kind}`}>
              {title}
            </li>
          ),
      )}
    </ul>
  );
}

/** The canvas is only as tall as its window. It sticks there, while a tall empty box gives the scroll bar. */
function Canvas({ viewer, sought }: { viewer: Viewer; sought?: { entry: ScheduleEntry } }): VNode {
  const [port, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const { scene } = viewer;
  useLayoutEffect(
    () => (port.current && canvas.current ? attach(viewer, port.current, canvas.current) : undefined),
    [viewer],
  );
  useEffect(() => {
    const lane = scene.lanes.find(({ entries }) => entries.length > 0 && entries[0].machine === sought?.entry.machine);
    if (!sought || !lane) return;
    const { id, jobId, start, end } = sought.entry;
    const bar = lane.bars.find(({ entry }) => entry.type === 'job' && entry.id === (jobId ?? id) && entry.end >= end);
    viewer.show(bar ?? barNear(lane, scene.scale.positionOf(start), Infinity), true);
    port.current?.focus({ preventScroll: true });
    port.current?.scrollIntoView({ block: 'center' });
  }, [sought]);
  return (
    <div class="gantt">
      <div
        ref={port}
        class="port"
        role="application"
        aria-label="Timeline. The arrow keys go from order to order, plus and minus zoom, and 0 shows the whole plan."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it has keys of its own
        tabIndex={0}
        onKeyDown={(event): void => {
          if (!event.ctrlKey && !event.metaKey && !event.altKey && viewer.press(event.key)) event.preventDefault();
        }}
      >
        <div style={{ height: `${AXIS_HEIGHT + scene.lanes.length * LANE_HEIGHT}px` }}>
          <canvas ref={canvas} />
        </div>
      </div>
      <Details viewer={viewer} />
    </div>
  );
}

/** Keeps the canvas in step with the viewer, painting at most once a frame. Returns a function that ends this. */
function attach(viewer: Viewer, port: HTMLElement, canvas: HTMLCanvasElement): () => void {
  const listening = new AbortController();
  const longestName = Math.max(...viewer.scene.lanes.map(({ name }) => name.length));
  const measure = (): void => {
    const { clientWidth: width, clientHeight: height, scrollTop: scrolled } = port;
    viewer.frame.value = {
      width,
      height,
      scrolled,
      left: Math.round(Math.min(width / 4, 180, Math.max(88, 20 + 8.5 * longestName))),
    };
  };
  const sizes = new ResizeObserver(measure);
  sizes.observe(port);
  port.addEventListener('scroll', measure, listening);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', measure, listening);
  // The details of a chosen bar cover what is beneath them, so a click outside the chart's card puts them away.
  const onPress = ({ target, pointerType }: PointerEvent): void => {
    if (pointerType === 'mouse' && !port.closest('.card')?.contains(target as Node)) viewer.chosen.value = undefined;
  };
  document.addEventListener('pointerdown', onPress, listening);
  measure();
  let request = 0;
  const stops = [
    watchGestures(canvas, viewer),
    effect(() => {
      const [view, frame] = [viewer.view.value, viewer.frame.value];
      const emphasis = { chosen: viewer.hovered.value ?? viewer.chosen.value, matches: viewer.matchSet.value };
      cancelAnimationFrame(request);
      request = requestAnimationFrame(() => {
        canvas.style.height = `${frame.height}px`;
        if (frame.width > 0) new Painter(canvas, viewer.scene, view, frame, emphasis).paint();
      });
    }),
    effect(() => {
      const top = (viewer.chosen.value?.lane ?? Number.NaN) * LANE_HEIGHT;
      if (top >= 0)
        port.scrollTop = Math.min(top, Math.max(port.scrollTop, top + LANE_HEIGHT + AXIS_HEIGHT - port.clientHeight));
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    cancelAnimationFrame(request);
    sizes.disconnect();
    listening.abort();
  };
}
