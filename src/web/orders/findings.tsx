// The table's faults and the service's remarks on it, with a button for each that an option would mend.
import type { VNode } from 'preact';
import type { Inspection } from '../../requests/reading-schema.js';
import { unaskedWarnings, withColumn } from '../model/choices.js';
import { inPlainWords, remarksOn } from '../model/messages.js';
import { Remarks } from '../parts/banners.js';
import { Button, useFirst } from '../parts/controls.js';
import { UnlistedMachines } from '../shop/machines.js';
import { choose } from '../state/orders.js';
import { tableFaults } from '../state/planning.js';
import { ANSWERS } from './options.js';

/** The warnings that the planner settles by agreeing with the pickers. */
const GUESSES = ['column-guessed', 'column-chosen'];

export function Findings({ read }: { read: Inspection }): VNode {
  const [shown, more] = useFirst(tableFaults.value, 3);
  const options = new Set(tableFaults.value.map(({ option }) => option));
  const mends = ANSWERS.filter(({ name }) => options.has(name));
  const remarks = remarksOn(unaskedWarnings(read));
  return (
    <>
      {shown.length > 0 && (
        <div class="fault box" tabIndex={-1}>
          <p>
            <strong>To be corrected.</strong>{' '}
            {shown.some(({ row, column }) => row && column) && 'You can type over a marked cell below.'}
          </p>
          <ul>
            {shown.map(({ message }) => (
              <li key={message}>{inPlainWords(message)}</li>
            ))}
          </ul>
          <div class="actions">
            {mends.flatMap(({ name, options }) =>
              options.slice(1).map(([value, label]) => (
                <Button key={value} onClick={(): void => choose({ [name]: value })}>
                  {label}
                </Button>
              )),
            )}
            {more}
          </div>
        </div>
      )}
      <UnlistedMachines onlyIfRefused />
      <Remarks remarks={remarks}>
        {read.warnings.some(({ code }) => GUESSES.includes(code)) && (
          <Button onClick={(): void => choose({ columns: withColumn(read, '', null) })}>The columns are right</Button>
        )}
      </Remarks>
    </>
  );
}
