// The machines, each with what it does differently from the shop.
import type { VNode } from 'preact';
import { listed } from '../../kernel/wording.js';
import { splitLength } from '../model/amounts.js';
import type { Fields } from '../model/draft.js';
import { counted } from '../model/words.js';
import { Button, Card, Disclosure } from '../parts/controls.js';
import { edit, listAt, removeItem } from '../state/form.js';
import { unlistedMachines } from '../state/orders.js';
import { Fault, Field, hasFaultUnder, schemaAt } from './field.js';
import { addItem, Spans, shiftsInWords } from './spans.js';

/** A machine's fields that are always in sight. Any other is behind its disclosure. */
const IN_SIGHT = ['id', 'quantity', 'speed'];

const OWN_SPANS = [
  ['shifts', 'Own shifts, in place of the shop’s'],
  ['breaks', 'Own breaks and holidays'],
  ['maintenance', 'Own maintenance'],
] as const;

export function Machines(): VNode {
  const machines = listAt('/machines');
  const isImplied = machines.length === 0 && unlistedMachines.value.length === 0;
  const add = (): void => {
    // The machines that were implied are listed first, so that the button adds one and takes none away.
    if (machines.length === 0) edit('/machines', isImplied ? [{ id: 'Machine 1' }] : unlistedMachines.value);
    const ids = listAt('/machines').map(({ id }) => id);
    let number = ids.length + 1;
    while (ids.includes(`Machine ${number}`)) number++;
    addItem('/machines', { id: `Machine ${number}` });
  };
  return (
    <Card title="Machines" hint="Any of them may run any order, unless your table names the machine.">
      <div class="rows">
        {machines.map((machine, i) => (
          <Machine key={i} index={i} machine={machine} />
        ))}
        {isImplied && (
          <p class="empty">
            One machine.{' '}
            <Button look="link" onClick={(): void => addItem('/machines', { id: 'Machine 1' })}>
              Name it and set its details
            </Button>
          </p>
        )}
        <UnlistedMachines />
        <Fault pointer="/machines" />
        <div class="actions">
          <Button look="link" icon="plus" onClick={add}>
            Add a machine
          </Button>
        </div>
      </div>
    </Card>
  );
}

/** With no machine listed the table's are used as they are. Otherwise a name that the shop lacks is refused. */
export function UnlistedMachines({ onlyIfRefused = false }: { onlyIfRefused?: boolean }): VNode | null {
  const [machines, unlisted] = [listAt('/machines'), unlistedMachines.value];
  if (unlisted.length === 0 || (onlyIfRefused && machines.length === 0)) return null;
  const names = listed(unlisted.map(({ id }) => id));
  return (
    <div class={machines.length > 0 ? 'banner warn' : 'banner'}>
      <p>
        {machines.length > 0
          ? `Your table names ${counted(unlisted.length, 'machine')} that your shop lacks`
          : 'The plan uses the machines in your table'}
        : <strong>{names}</strong>
      </p>
      <Button onClick={(): void => edit('/machines', [...machines, ...unlisted])}>
        Add {unlisted.length === 1 ? 'it' : 'them'} to the shop
      </Button>
    </div>
  );
}

/** What is set behind the disclosure, so that yesterday's state is not carried along unseen. */
function particulars(machine: Fields, pointer: string): string[] {
  const [interval, wear, until] = [machine.serviceInterval, machine.initialWear, machine.availableTime].map(
    (text = '') => (splitLength(String(text)).amount.trim() === '' ? '' : text),
  );
  return [
    machine.shifts?.length && shiftsInWords(`${pointer}/shifts`),
    machine.breaks?.length && 'own breaks',
    machine.maintenance?.length && 'own maintenance',
    interval && `service after ${interval}`,
    wear && `${wear} since its service`,
    machine.initialFamily && `set up for ${machine.initialFamily}`,
    (machine.availableAt || until) && `busy until ${machine.availableAt || until}`,
  ].filter((text): text is string => typeof text === 'string' && text !== '');
}

function Machine({ index, machine }: { index: number; machine: Fields }): VNode {
  const pointer = `/machines/${index}`;
  const name = String(machine.id || `machine ${index + 1}`);
  const behind = Object.entries(schemaAt(pointer).properties ?? {}).filter(([field]) => !IN_SIGHT.includes(field));
  // The page asks for moments as dates, and shows one that is counted from 0 only if a saved shop has it.
  const fields = behind.filter(
    ([field, { type, 'x-kind': kind }]) => type !== 'array' && (kind !== 'moment' || field in machine),
  );
  const summary = particulars(machine, pointer).join(' · ');
  return (
    <fieldset class="row machine" aria-label={name}>
      <div class="fields-in-line">
        {IN_SIGHT.map((field) => (
          <Field key={field} pointer={`${pointer}/${field}`} description="" />
        ))}
      </div>
      <Button
        look="quiet"
        icon="close"
        label={`Remove ${name}`}
        onClick={(): void => removeItem('/machines', index, name)}
      />
      <Fault pointer={pointer} />
      <Disclosure
        mustOpen={behind.some(([field]) => hasFaultUnder(`${pointer}/${field}`))}
        summary={<>Details {summary && <span class="hint">{summary}</span>}</>}
      >
        <div class="fields">
          {fields.map(([field]) => (
            <Field key={field} pointer={`${pointer}/${field}`} />
          ))}
        </div>
        {OWN_SPANS.map(([kind, title]) => (
          <div key={kind}>
            <h3>{title}</h3>
            <Spans owner={pointer} kind={kind} />
          </div>
        ))}
      </Disclosure>
    </fieldset>
  );
}
