// The third step: the search while it runs, and then the plan.
import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ScheduleEntry } from '../../requests/solution-schema.js';
import { Gantt } from '../gantt/gantt.js';
import { progressInWords } from '../model/outcome.js';
import { Button, Card, Scroller } from '../parts/controls.js';
import { table } from '../state/orders.js';
import { isOutOfDate, makePlan, type Result, result, type Search, search } from '../state/planning.js';
import { goTo } from '../state/session.js';
import { Dispatch } from './dispatch.js';
import { LateOrders } from './late-orders.js';
import { Summary } from './summary.js';

export function PlanStep(): VNode {
  if (search.value) return <Searching search={search.value} />;
  if (result.value) return <Plan result={result.value} />;
  return (
    <section class="card middle">
      <h2>No plan yet</h2>
      <p class="hint">
        {table.value ? 'Check your orders and your settings, and then make the plan.' : 'It starts with your orders.'}
      </p>
      {!table.value && <Button onClick={(): void => goTo('orders')}>Add orders</Button>}
    </section>
  );
}

function Searching({ search: { limitMs, began, progress, listed, stop } }: { search: Search }): VNode {
  const [now, setNow] = useState(performance.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 100);
    return (): void => clearInterval(timer);
  }, []);
  const leftMs = began === undefined ? undefined : Math.min(limitMs, Math.max(0, limitMs - (now - began)));
  const waiting = stop ? 'Waiting for the service to start on it…' : 'Working…';
  const seconds = Math.ceil((leftMs ?? 0) / 1000);
  return (
    <section class="card middle">
      <h2>Searching for the best plan</h2>
      {leftMs === undefined ? (
        <progress key="waiting" aria-label="Time used" />
      ) : (
        <progress aria-label="Time used" max={limitMs} value={limitMs - leftMs} />
      )}
      <p role="status">{progress ? progressInWords(progress.value, progress.lowerBound, listed).join(' ') : waiting}</p>
      {leftMs !== undefined && (
        <p class="hint">
          {seconds === 0
            ? 'Finishing…'
            : `Up to ${seconds > 120 ? `${Math.ceil(seconds / 60)} min` : `${seconds} s`} more.`}
        </p>
      )}
    </section>
  );
}

function Plan({ result }: { result: Result }): VNode {
  const sought = useSignal<{ entry: ScheduleEntry } | undefined>(undefined);
  const hasLanes = result.chart.lanes !== undefined;
  return (
    <>
      {isOutOfDate.value && (
        <div class="banner warn">
          <p>
            <strong>This plan is out of date.</strong> The orders or the settings have changed since it was made.
          </p>
          <Button onClick={makePlan}>Bring it up to date</Button>
        </div>
      )}
      <Summary result={result} />
      <LateOrders
        result={result}
        onShow={(entry): void => {
          sought.value = { entry };
        }}
      />
      {!hasLanes && <Overview svg={result.files.svg} />}
      <Gantt result={result} sought={sought.value} />
      <Dispatch result={result} />
    </>
  );
}

/** The service's own chart, which shows what is particular to a single machine: its periods, wear or slowdown. */
function Overview({ svg }: { svg: string }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => holder.current?.replaceChildren(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement),
    [svg],
  );
  return (
    <Card title="Overview">
      <Scroller label="Overview chart" class="overview">
        <div ref={holder} />
      </Scroller>
    </Card>
  );
}
