// Each machine's work in order, for the shop floor. On paper every machine has its own sheets.
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ScheduleEntry } from '../../requests/solution-schema.js';
import { type MachinePlan, machinePlans, ownData } from '../model/lanes.js';
import { entryName, orderCount } from '../model/outcome.js';
import { figure, type Times } from '../model/words.js';
import { Button, Card, Scroller, Select, useFirst } from '../parts/controls.js';
import { isOutOfDate, type Result } from '../state/planning.js';

export function Dispatch({ result: { solution, chart, times } }: { result: Result }): VNode {
  const plans = useMemo(
    () => machinePlans(solution.schedule, chart).filter(({ entries }) => entries.length > 0),
    [solution, chart],
  );
  const [name, setName] = useState(plans[0].name);
  const chosen = plans.find((plan) => plan.name === name) ?? plans[0];
  // The sheets of a large plan are many, so they are built only for printing.
  const [toPrint, setToPrint] = useState<readonly MachinePlan[]>([]);
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener('beforeprint', () => setToPrint((some) => (some.length > 0 ? some : plans)), listening);
    window.addEventListener('afterprint', () => setToPrint([]), listening);
    return (): void => listening.abort();
  }, [plans]);
  const print = (some: readonly MachinePlan[]): void => {
    setToPrint(some);
    requestAnimationFrame(() => window.print());
  };
  const actions = (
    <>
      {plans.length > 1 && (
        <Select
          aria-label="Machine"
          value={chosen.name}
          options={plans.map((plan) => [plan.name, `${plan.name} (${orderCount(plan.entries)})`])}
          onChoose={setName}
        />
      )}
      <Button icon="print" onClick={(): void => print([chosen])}>
        Print this list
      </Button>
      {plans.length > 1 && <Button onClick={(): void => print(plans)}>Print all {plans.length}</Button>}
    </>
  );
  return (
    <>
      <Card title="Dispatch list" actions={actions}>
        <OnScreen key={chosen.name} plan={chosen} times={times} />
      </Card>
      <div class="sheets">
        {toPrint.map((plan) => (
          <List key={plan.name} plan={plan} entries={plan.entries} times={times} isSheet />
        ))}
      </div>
    </>
  );
}

function OnScreen({ plan, times }: { plan: MachinePlan; times: Times }): VNode {
  const [entries, more] = useFirst(plan.entries, 15);
  return (
    <>
      <Scroller label={`Dispatch list of ${plan.name}`}>
        <List plan={plan} entries={entries} times={times} />
      </Scroller>
      {more}
    </>
  );
}

type Column = readonly [title: string, cell: (entry: ScheduleEntry) => string | VNode | false | undefined];

function columnsOf(times: Times): Column[] {
  // The day is apart, so that it can stand above the time where a row is narrow.
  const moment = (time: number): VNode => {
    const [day, clock] = times.moment(time).split(', ');
    return (
      <>
        <span class="day">{day}</span> {clock}
      </>
    );
  };
  const due = ({ dueTime, tardiness }: ScheduleEntry): VNode | undefined =>
    dueTime === undefined ? undefined : (
      <>
        {times.due(dueTime)}{' '}
        {tardiness ? <span class="late">{times.length(tardiness, { inDays: true })} late</span> : ''}
      </>
    );
  return [
    ['Start', ({ start }): VNode => moment(start)],
    ['End', ({ end }): VNode => moment(end)],
    ['Quantity', ({ quantity }): string | false => quantity !== undefined && figure(quantity)],
    ['Family', ({ family }): string | undefined => family],
    ['Setup', ({ setupTime }): string | false => setupTime !== undefined && times.length(setupTime)],
    ['Due', due],
  ];
}

function List({
  plan,
  entries,
  times,
  isSheet = false,
}: {
  plan: MachinePlan;
  entries: readonly ScheduleEntry[];
  times: Times;
  isSheet?: boolean;
}): VNode {
  const columns = columnsOf(times).filter(([, cell]) => plan.entries.some(cell));
  let number = 0;
  return (
    <table class="list">
      <thead>
        {isSheet && (
          <tr>
            <th colSpan={columns.length + 3} class="title">
              <strong>{plan.name}</strong> Dispatch list · {orderCount(plan.entries)}
              {times.clock && ` · planned from ${times.moment(0)}`}
              {isOutOfDate.value && ' · OUT OF DATE'}
            </th>
          </tr>
        )}
        <tr>
          <th>No.</th>
          <th>Order</th>
          {columns.map(([title]) => (
            <th key={title}>{title}</th>
          ))}
          {isSheet && <th>Done</th>}
        </tr>
      </thead>
      <tbody>
        {entries.map((entry, i) => (
          <tr key={i} class={entry.type === 'job' ? undefined : 'upkeep'}>
            <td class="hint">{entry.type === 'job' && ++number}</td>
            <th scope="row">
              {entryName(entry)}
              <span class="hint own">
                {ownData(entry)
                  .slice(0, 3)
                  .map(([, text]) => text)
                  .join(' · ')}
              </span>
            </th>
            {columns.map(([title, cell]) => (
              <td key={title}>{cell(entry)}</td>
            ))}
            {isSheet && <td class="tick" />}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
