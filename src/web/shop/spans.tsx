// Lists of shifts, breaks and maintenance: spans of time that are weekly or dated.
import type { VNode } from 'preact';
import { clockIn } from '../model/amounts.js';
import { type Fields, spellingOf } from '../model/draft.js';
import { WORKDAYS } from '../model/problems.js';
import { capitalised, counted, daysInWords } from '../model/words.js';
import { Button } from '../parts/controls.js';
import { edit, listAt, removeItem, textAt } from '../state/form.js';
import { Fault, Field, schemaAt } from './field.js';

type Kind = 'shifts' | 'breaks' | 'maintenance';

const DATED = { startAt: '', endAt: '' };

/** What each list calls an item, and the items that its buttons add. */
const KINDS: Readonly<Record<Kind, { noun: string; additions: (list: readonly Fields[]) => [string, Fields][] }>> = {
  shifts: {
    noun: 'shift',
    additions: (list) => [
      ['Add a shift', nextShift(list)],
      ['Add a dated shift', DATED],
    ],
  },
  breaks: {
    noun: 'break',
    additions: () => [
      ['Add a holiday', DATED],
      ['Add a weekly break', { days: WORKDAYS, from: '12:00', to: '12:30' }],
    ],
  },
  maintenance: {
    noun: 'maintenance',
    additions: () => [
      ['Add weekly maintenance', { days: ['fri'], from: '', to: '' }],
      ['Add maintenance on a date', DATED],
    ],
  },
};

/** Eight hours that follow the last weekly shift. */
function nextShift(list: readonly Fields[]): Fields {
  const { days = WORKDAYS, to = '06:00' } = list.findLast((span) => span.days) ?? {};
  const from = (clockIn(String(to)) ?? '06:00').replace('24:', '00:');
  return { days, from, to: `${String((Number(from.slice(0, 2)) + 8) % 24).padStart(2, '0')}${from.slice(2)}` };
}

const weekOf = (pointer: string): readonly string[] => schemaAt(`${pointer}/0`).enum ?? [];

export function shiftsInWords(pointer: string): string {
  const shifts = listAt(pointer);
  if (shifts.length === 0) return 'always open';
  const [{ days, from = '', to = '' }] = shifts;
  if (shifts.length > 1 || !days) return counted(shifts.length, 'shift');
  return `${daysInWords(days as string[], weekOf(`${pointer}/0/days`))} ${from}–${to}`;
}

/** Adds an item to a list, and puts the focus into it. */
export function addItem(pointer: string, item: Fields): void {
  const list = listAt(pointer);
  edit(pointer, [...list, item]);
  requestAnimationFrame(() => document.querySelector<HTMLElement>(`input[id^="${pointer}/${list.length}/"]`)?.focus());
}

export function Spans({ owner = '', kind }: { owner?: string; kind: Kind }): VNode {
  const pointer = `${owner}/${kind}`;
  const [list, { noun, additions }] = [listAt(pointer), KINDS[kind]];
  return (
    <div class="rows">
      {list.map((span, i) => (
        <fieldset key={i} class="row" aria-label={`${capitalised(noun)} ${i + 1}`}>
          <Span pointer={`${pointer}/${i}`} span={span} kind={kind} />
          <Button
            look="quiet"
            icon="close"
            label={`Remove this ${noun}`}
            onClick={(): void => removeItem(pointer, i, `the ${noun}`)}
          />
          <Fault pointer={`${pointer}/${i}`} />
        </fieldset>
      ))}
      <Fault pointer={pointer} />
      <div class="actions">
        {additions(list).map(([label, item]) => (
          <Button key={label} look="link" icon="plus" onClick={(): void => addItem(pointer, item)}>
            {label}
          </Button>
        ))}
      </div>
    </div>
  );
}

function Span({ pointer, span, kind }: { pointer: string; span: Fields; kind: Kind }): VNode {
  const spelling = spellingOf(span, schemaAt(pointer)) ?? [];
  const offered = [
    kind !== 'shifts' && 'id',
    ...spelling,
    kind === 'maintenance' && 'duration',
    kind !== 'breaks' && !spelling.includes('days') && 'every',
  ].filter((name) => name !== false);
  // Most dated spans last a day, so the last day follows the first until it is later.
  const followFirstDay = (text: string): void => {
    const day = text.split(' ')[0];
    if ((textAt(`${pointer}/endAt`) ?? '') < day) edit(`${pointer}/endAt`, day);
  };
  return (
    <div class="fields-in-line">
      {[...new Set([...offered, ...Object.keys(span)])].map((name) => {
        const at = `${pointer}/${name}`;
        if (name === 'days') return <Days key={name} pointer={at} />;
        return (
          <Field
            key={name}
            pointer={at}
            title={schemaAt(at).title}
            description=""
            onEdit={name === 'startAt' ? followFirstDay : undefined}
          />
        );
      })}
    </div>
  );
}

function Days({ pointer }: { pointer: string }): VNode {
  const [week, days] = [weekOf(pointer), listAt<string>(pointer)];
  return (
    <fieldset class="field">
      <legend>Days</legend>
      <div class="days">
        {week.map((day) => (
          <label key={day}>
            <input
              type="checkbox"
              id={`${pointer}/${day}`}
              checked={days.includes(day)}
              onChange={(): void =>
                edit(
                  pointer,
                  week.filter((other) => days.includes(other) !== (other === day)),
                )
              }
            />
            {capitalised(day)}
          </label>
        ))}
      </div>
      <Fault pointer={pointer} />
    </fieldset>
  );
}
