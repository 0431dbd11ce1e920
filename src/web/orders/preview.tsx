// The first rows as they were read, with a picker above each column and the faults in their cells.
import type { VNode } from 'preact';
import type { Inspection, Reading } from '../../requests/reading-schema.js';
import { TIME_UNITS } from '../model/amounts.js';
import { holdsTimes, withColumn } from '../model/choices.js';
import { inPlainWords, remarksOn } from '../model/messages.js';
import { figure } from '../model/words.js';
import { type Option, Scroller, Select } from '../parts/controls.js';
import { choose, correct, corrections } from '../state/orders.js';
import { tableFaults } from '../state/planning.js';
import { chooseUnit } from './questions.js';

const TITLES: Readonly<Record<string, string>> = { id: 'Order', machines: 'Machine' };

const UNITS: readonly Option[] = [...TIME_UNITS, 'h:mm', 'mm:ss', 'h.mm', 'mm.ss'].map((unit) => [unit, `in ${unit}`]);

const REASONS: Readonly<Record<string, string>> = {
  total: 'total',
  filter: 'filtered',
  'empty-time': 'no time',
};

export function Preview({ read }: { read: Inspection }): VNode {
  const { columns, rowsRead } = read.reading;
  const faultyRows = new Set(tableFaults.value.map(({ row }) => row));
  // Rows with faults come first, so that none has to be looked for.
  const rows = read.preview.rows.toSorted((a, b) => Number(faultyRows.has(b.row)) - Number(faultyRows.has(a.row)));
  const shownOrders = rows.filter(({ leftOut }) => !leftOut).length;
  return (
    <>
      <Scroller label="The table as it was read" class="preview">
        <table>
          <thead>
            <tr>
              <th scope="col">Row</th>
              {columns.map((column) => (
                <th key={column.header} scope="col" class={column.field ? 'used' : undefined}>
                  <Pickers read={read} column={column} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ row, cells, leftOut }) => (
              <tr key={row} class={leftOut ? 'left-out' : undefined}>
                <th scope="row" class={faultyRows.has(row) ? 'faulty' : undefined}>
                  {row} {leftOut && <span class="tag">{REASONS[leftOut] ?? leftOut}</span>}
                </th>
                {columns.map((column, i) => (
                  <Cell key={column.header} row={row} column={column} text={cells[i]} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <div class="hint">
        {shownOrders < rowsRead && (
          <p>These are the first rows. All {figure(rowsRead)} orders were read in the same way.</p>
        )}
        {remarksOn(read.warnings, true).map((note) => (
          <p key={note}>{note}</p>
        ))}
      </div>
    </>
  );
}

type Column = Reading['columns'][number];

function Pickers({
  read,
  column: { header, field, unit, unitFor, per, samples },
}: {
  read: Inspection;
  column: Column;
}): VNode {
  const options = read.preview.fields.flatMap(({ name, title, kind }): Option[] => {
    const words = TITLES[name] ?? title;
    const isTaken = name !== field && read.reading.columns.some((other) => other.field === name);
    const joins = isTaken && (name === 'id' || kind === 'time');
    return [
      [name, words],
      ...(joins ? [[`+${name}`, `+ ${name === 'id' ? 'Join' : 'Add'} to ${words.toLowerCase()}`] as const] : []),
    ];
  });
  return (
    <div class="pickers">
      <span class="header">{header}</span>
      <Select
        aria-label={`Read “${header}” as`}
        value={field ?? ''}
        options={[['', unitFor ? 'Units of time' : 'Not used'], ...options]}
        onChoose={(value): void =>
          choose({ columns: withColumn(read, header, value.replace('+', '') || null, value.startsWith('+')) })
        }
      />
      {holdsTimes(read, field) && (
        <Select
          aria-label={`Unit of “${header}”`}
          value={unit ?? ''}
          options={unit ? UNITS : [['', samples.some((text) => text.includes(':')) ? 'as h:mm' : 'Unit?'], ...UNITS]}
          onChoose={(value): void => chooseUnit(header, value)}
        />
      )}
      {per !== undefined && <span class="hint">for {figure(per)} pieces</span>}
    </div>
  );
}

/** A cell with a fault can be typed over, and stays so once it is mended. */
function Cell({ row, column: { header, field }, text }: { row: number; column: Column; text: string }): VNode {
  const isHere = (place: { row?: number; column?: string }): boolean => place.row === row && place.column === header;
  const [fault, correction] = [tableFaults.value.find(isHere), corrections.value.find(isHere)];
  if (!fault && !correction) {
    return (
      <td class={field ? undefined : 'unused'} title={text.length > 30 ? text : undefined}>
        {text}
      </td>
    );
  }
  return (
    <td class={fault ? 'faulty' : undefined}>
      <input
        aria-label={`Row ${row}, ${header}`}
        aria-invalid={fault !== undefined}
        title={fault && inPlainWords(fault.message)}
        defaultValue={correction?.value ?? text}
        onChange={({ currentTarget }): void => correct({ row, column: header, value: currentTarget.value })}
      />
    </td>
  );
}
