// Which rows are orders: the sheet, the header row, and the values to keep, as for one work center of a whole plant.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Inspection } from '../../requests/reading-schema.js';
import { figure } from '../model/words.js';
import { Button, type Option, Select } from '../parts/controls.js';
import { choices, choose } from '../state/orders.js';
import { SheetAndHeader } from './options.js';

export function Filters({ read: { reading, preview } }: { read: Inspection }): VNode {
  // A column that has been picked, and has no value ticked yet, filters nothing.
  const [picked, setPicked] = useState('');
  const filter = choices.value?.filter ?? {};
  const keptOf = (header: string): readonly string[] => (Object.hasOwn(filter, header) ? filter[header] : []);
  const columns = reading.columns.map(({ header }, i) => ({ header, values: preview.values[i] ?? [] }));
  const inUse = columns.filter(({ header }) => header === picked || keptOf(header).length > 0);
  const others = columns.filter((column) => column.values.length > 1 && !inUse.includes(column));
  const keepOnly = (header: string, values: readonly string[]): void => {
    const entries = Object.entries({ ...filter, [header]: values }).filter(([, kept]) => kept.length > 0);
    choose({ filter: entries.length > 0 ? Object.fromEntries(entries) : undefined });
  };
  return (
    <>
      <div class="actions tools">
        <SheetAndHeader reading={reading} />
        {others.length > 0 && (
          <div class="inline">
            <label for="filter">Filter by</label>
            <Select
              id="filter"
              value=""
              options={[['', 'Choose a column'], ...others.map(({ header }): Option => [header, header])]}
              onChoose={setPicked}
            />
          </div>
        )}
      </div>
      {inUse.map(({ header, values }) => {
        const kept = keptOf(header);
        const absent = kept.filter((value) => !values.some((present) => present.value === value));
        return (
          <fieldset key={header} class="question">
            <legend>Keep only the rows whose “{header}” is</legend>
            <div class="chips">
              {[...values, ...absent.map((value) => ({ value, rows: 0 }))].map(({ value, rows }) => (
                <label key={value}>
                  <input
                    type="checkbox"
                    checked={kept.includes(value)}
                    onChange={(): void => {
                      setPicked(header);
                      keepOnly(
                        header,
                        kept.includes(value) ? kept.filter((other) => other !== value) : [...kept, value],
                      );
                    }}
                  />
                  {value || 'empty'} <span class="hint">{figure(rows)}</span>
                </label>
              ))}
              <Button
                look="link"
                onClick={(): void => {
                  setPicked('');
                  keepOnly(header, []);
                }}
              >
                Keep all
              </Button>
            </div>
          </fieldset>
        );
      })}
    </>
  );
}
