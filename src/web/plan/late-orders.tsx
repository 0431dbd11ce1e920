import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ScheduleEntry } from '../../requests/solution-schema.js';
import { lateOrders } from '../model/outcome.js';
import { Button, Card, Scroller, useFirst } from '../parts/controls.js';
import type { Result } from '../state/planning.js';

export function LateOrders({
  result: { solution, times },
  onShow,
}: {
  result: Result;
  onShow: (entry: ScheduleEntry) => void;
}): VNode | null {
  const late = useMemo(() => lateOrders(solution), [solution]);
  const [shown, more] = useFirst(late, 5);
  const overdue = late.filter(({ dueTime = 0 }) => dueTime <= 0).length;
  if (late.length === 0) return null;
  return (
    <Card
      title="Late orders"
      hint={overdue > 0 && `${overdue === late.length ? 'All' : overdue} of these were due before the plan starts.`}
    >
      <Scroller label="List of late orders">
        <table class="list">
          <thead>
            <tr>
              <th>Order</th>
              <th>Late by</th>
              <th>Due</th>
              <th>Done</th>
              <th>Machine</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((entry) => (
              <tr key={entry.id}>
                <th scope="row">
                  <Button look="link" onClick={(): void => onShow(entry)}>
                    {entry.jobId ?? entry.id}
                  </Button>
                </th>
                <td class="late">{times.length(entry.tardiness ?? 0, { inDays: true })}</td>
                <td>{times.due(entry.dueTime ?? 0)}</td>
                <td>{times.moment(entry.end)}</td>
                <td>{entry.machine}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {more}
    </Card>
  );
}
