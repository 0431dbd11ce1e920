// The three steps, each with where it stands, and the button that makes the plan from any of them.
import type { VNode } from 'preact';
import { questionCount } from '../model/choices.js';
import type { Fields } from '../model/draft.js';
import { headline } from '../model/outcome.js';
import { isShop } from '../model/problems.js';
import { counted, lengthInWords } from '../model/words.js';
import { shiftsInWords } from '../shop/spans.js';
import { faults, listAt, problem, timeUnit } from '../state/form.js';
import { inspection, readFailure, request, table } from '../state/orders.js';
import { isOutOfDate, makePlan, result, search, tableFaults } from '../state/planning.js';
import { goTo, type Step, step } from '../state/session.js';
import { Button } from './controls.js';

type Standing = readonly [text: string, needsAttention?: boolean];

function ordersStanding(): Standing {
  const read = inspection.value;
  if (!table.value) return ['None yet'];
  if (!read) return readFailure.value ? ['Cannot be read', true] : ['Reading…'];
  if (questionCount(read) > 0) return [counted(questionCount(read), 'question'), true];
  if (tableFaults.value.length > 0) return ['Needs correcting', true];
  return [`${counted(read.reading.rowsRead, 'order')} · ${lengthInWords(read.reading.totalWork, timeUnit.value)}`];
}

function shopStanding(): Standing {
  if (Object.keys(faults.value).length > 0) return ['Needs correcting', true];
  if (!isShop(problem.value))
    return [Object.keys(request.value.faults).length > 0 ? 'To be filled in' : problem.value.title];
  const listed = listAt('/machines').reduce((sum, { quantity }: Fields) => sum + (Number(quantity) || 1), 0);
  return [`${counted(listed || inspection.value?.machines?.length || 1, 'machine')} · ${shiftsInWords('/shifts')}`];
}

function planStanding(): Standing {
  if (search.value) return ['Searching…'];
  if (!result.value) return ['Not made yet'];
  return isOutOfDate.value ? ['Out of date', true] : [headline(result.value)];
}

export function Steps(): VNode {
  const steps: [Step, string, Standing][] = [
    ['orders', 'Orders', ordersStanding()],
    ['shop', isShop(problem.value) ? 'Shop' : 'Machine', shopStanding()],
    ['plan', 'Plan', planStanding()],
  ];
  const searching = search.value;
  const isIdle = !searching && (!table.value || (step.value === 'plan' && result.value && !isOutOfDate.value));
  return (
    <nav class="steps" aria-label="Steps">
      <ol>
        {steps.map(([name, title, [text, needsAttention]], i) => (
          <li key={name}>
            <button
              type="button"
              aria-current={step.value === name ? 'step' : undefined}
              onClick={(): void => goTo(name)}
            >
              <span class="number">{i + 1}</span>
              <strong>{title}</strong>
              <span class={needsAttention ? 'standing attention' : 'standing'}>{text}</span>
            </button>
          </li>
        ))}
      </ol>
      <div class={isIdle ? 'go idle' : 'go'}>
        {searching ? (
          <Button onClick={(): void => searching.stop?.()}>
            {searching.stop ? 'Stop and keep the best' : 'Searching…'}
          </Button>
        ) : (
          <Button look={isIdle ? undefined : 'primary'} onClick={makePlan}>
            {result.value ? 'Plan again' : 'Make the plan'}
          </Button>
        )}
      </div>
    </nav>
  );
}
