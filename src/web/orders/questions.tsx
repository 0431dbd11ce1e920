// What the file leaves open, and would change the plan. No plan is made until these are answered.
import { batch } from '@preact/signals';
import type { VNode } from 'preact';
import type { Inspection, Reading } from '../../requests/reading-schema.js';

import { leavesQuantityOpen, unitQuestions } from '../model/choices.js';
import { isShop } from '../model/problems.js';
import { capitalised, lengthInWords } from '../model/words.js';
import { Button } from '../parts/controls.js';
import { edit, problem, textAt, timeUnit } from '../state/form.js';
import { choices, choose } from '../state/orders.js';

const MODES: readonly [Reading['quantityMode'], string, string][] = [
  ['total', 'The whole order', 'The quantity changes nothing'],
  ['lot', 'One piece', 'The order runs in one go'],
  ['pieces', 'One piece, planned singly', 'Pieces may be split up'],
];

const CLOCKS: Readonly<Record<string, string | undefined>> = {
  'h:mm': 'Hours : minutes',
  'mm:ss': 'Minutes : seconds',
};

export function chooseUnit(header: string, unit: string): void {
  choose({ columnUnits: { ...choices.value?.columnUnits, [header]: unit } });
}

export function Questions({ read }: { read: Inspection }): VNode {
  const unitless = unitQuestions(read);
  const answer = (header: string, unit: string): void =>
    batch(() => {
      chooseUnit(header, unit);
      // The rates of a single machine are for each unit of time, and the planner will think of them in the table's.
      // Rates that are filled in already must keep theirs.
      const isBlank = problem.value.parameters.every((name) => !textAt(`/${name}`));
      if (!isShop(problem.value) && isBlank && !CLOCKS[unit]) edit('/timeUnit', unit);
    });
  return (
    <>
      {unitless.map(({ header, units }) => (
        <fieldset key={header} class="question open">
          <legend>What unit are the times in “{header}” in?</legend>
          <div class="actions">
            {units.map((unit) => (
              <Button key={unit} onClick={(): void => answer(header, unit)}>
                {CLOCKS[unit] ?? capitalised(unit)}
              </Button>
            ))}
          </div>
        </fieldset>
      ))}
      {read.reading.columns.some(({ field }) => field === 'quantity') && (
        <Quantity read={read} hasUnits={unitless.length === 0} />
      )}
    </>
  );
}

function Quantity({ read, hasUnits }: { read: Inspection; hasUnits: boolean }): VNode | null {
  const headers = read.reading.columns
    .filter(({ field }) => field === 'processingTime')
    .map(({ header }) => `“${header}”`);
  const isOpen = leavesQuantityOpen(read);
  const chosen = choices.value?.quantityMode ?? (isOpen ? undefined : read.reading.quantityMode);
  if (headers.length === 0) return null;
  return (
    <fieldset class={isOpen ? 'question open' : 'question'}>
      <legend>
        {isOpen
          ? `Is the time in ${headers.join(' + ')} for the whole order, or for one piece?`
          : `The time in ${headers.join(' + ')} is for`}
      </legend>
      <div class="answers">
        {MODES.map(([mode, title, meaning]) => (
          <label key={mode}>
            <input
              type="radio"
              name="quantityMode"
              checked={chosen === mode}
              onChange={(): void => choose({ quantityMode: mode })}
            />
            <strong>{title}</strong>
            <span class="hint">
              {meaning}
              {hasUnits && `: ${lengthInWords(read.preview.totalWork[mode], timeUnit.value)} in all`}
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
