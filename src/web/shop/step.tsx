// The second step: the shop, or the one machine of the other problems.
import type { VNode } from 'preact';
import { Button, Card, Disclosure, FileButton } from '../parts/controls.js';
import { loadShop } from '../state/actions.js';
import { example, listAt, problem, removeItem } from '../state/form.js';
import { isRemembered, saved, saveToFile, unreadable } from '../state/storage.js';
import { Fault, Field, hasFaultUnder } from './field.js';
import { Machines } from './machines.js';
import { addItem, Spans } from './spans.js';

/** The parameters that have a place of their own in a shop's form. Any other stands with the plan's. */
const PLACED = [
  'machines',
  'shifts',
  'breaks',
  'maintenance',
  'serviceInterval',
  'serviceDuration',
  'changeovers',
  'canPause',
];

const CHANGEOVER = [
  ['from', 'From family'],
  ['to', 'To family'],
  ['time', 'Takes'],
];

function Fields({ names }: { names: readonly string[] }): VNode {
  return (
    <div class="fields">
      {names.map((name) => (
        <Field key={name} pointer={`/${name}`} />
      ))}
    </div>
  );
}

export function ShopStep(): VNode {
  const hasShifts = listAt('/shifts').length > 0;
  return (
    <div class="stack settings">
      <Saving />
      <Planning names={problem.value.parameters.filter((name) => !PLACED.includes(name))} />
      <Machines />
      <Card
        title="Shifts"
        hint={
          hasShifts
            ? 'When the machines can work. A shift may run past midnight.'
            : 'With no shift, the machines work round the clock.'
        }
      >
        <Spans kind="shifts" />
        <Field pointer="/canPause" />
      </Card>
      <Card title="Holidays and breaks" hint="Closed time for every machine. Leave the times blank for whole days.">
        <Spans kind="breaks" />
      </Card>
      <Card
        title="Maintenance by the calendar"
        hint="For every machine. If it takes less than its window, the plan picks the moment."
      >
        <Spans kind="maintenance" />
      </Card>
      <Card
        title="Service by use"
        hint="For every machine that has no interval of its own. The plan puts services between orders."
      >
        <Fields names={['serviceInterval', 'serviceDuration']} />
      </Card>
      <Changeovers />
    </div>
  );
}

export function MachineStep(): VNode {
  const { title, description, parameters } = problem.value;
  return (
    <div class="stack settings">
      <Saving />
      <Card title={title} hint={description}>
        <Fields names={['timeUnit', ...parameters]} />
      </Card>
      <Planning names={[]} />
    </div>
  );
}

function Saving(): VNode {
  const { name } = problem.value;
  const save = (): void => {
    const { startAt: _, ...settings } = example.value?.settings ?? {};
    saveToFile(
      example.value
        ? { problem: name, settings: { [name]: settings }, layouts: [] }
        : { ...saved.value, problem: name },
    );
  };
  const isKept = isRemembered.value && !unreadable.value && !example.value;
  return (
    <div class="saving">
      <p class="hint">
        {isKept
          ? 'This browser remembers these settings and your choice of columns.'
          : 'Changes here are not remembered. Save them to a file to keep them.'}
      </p>
      <div class="actions">
        <Button icon="download" onClick={save}>
          Save to a file
        </Button>
        <FileButton icon="upload" accept=".json" onFile={loadShop}>
          Load a saved shop
        </FileButton>
      </div>
    </div>
  );
}

function Changeovers(): VNode {
  return (
    <Card title="Changeovers" hint="Only where a setup depends on what ran before. Other setups come from your table.">
      <div class="rows">
        {listAt('/changeovers').map((_, i) => (
          <fieldset key={i} class="row" aria-label={`Changeover ${i + 1}`}>
            <div class="fields-in-line">
              {CHANGEOVER.map(([name, title]) => (
                <Field key={name} pointer={`/changeovers/${i}/${name}`} title={title} description="" />
              ))}
            </div>
            <Button
              look="quiet"
              icon="close"
              label="Remove this changeover"
              onClick={(): void => removeItem('/changeovers', i, 'the changeover')}
            />
            <Fault pointer={`/changeovers/${i}`} />
          </fieldset>
        ))}
        <div class="actions">
          <Button look="link" icon="plus" onClick={(): void => addItem('/changeovers', {})}>
            Add a changeover
          </Button>
        </div>
      </div>
    </Card>
  );
}

function Planning({ names }: { names: readonly string[] }): VNode {
  const seldom = problem.value.algorithms.length > 1 ? ['algorithm', 'epsilon'] : ['epsilon'];
  return (
    <Card title="This plan">
      <Fields names={['startAt', 'timeZone', ...names, 'timeLimitMs']} />
      <Disclosure summary="More options" mustOpen={seldom.some((name) => hasFaultUnder(`/${name}`))}>
        <Fields names={seldom} />
      </Disclosure>
    </Card>
  );
}
