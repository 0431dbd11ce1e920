// One field of the form. Its control follows from its schema, and its value and fault from its JSON pointer.
import type { VNode } from 'preact';
import type { FieldSchema } from '../../requests/field-schema.js';
import { splitLength, TIME_UNITS, WEAR } from '../model/amounts.js';
import { controlOf } from '../model/draft.js';
import { isShop } from '../model/problems.js';
import { figure } from '../model/words.js';
import { type Option, Select } from '../parts/controls.js';
import { edit, faults, problem, schema, textAt, timeUnit } from '../state/form.js';
import { inspection } from '../state/orders.js';
import { CHOICE_WORDS, REWORDED, SEARCH_TIMES, type Wording } from './wording.js';

export function schemaAt(pointer: string): FieldSchema {
  const steps = pointer.split('/').slice(1);
  return steps.reduce<FieldSchema>((part, step) => part.items ?? part.properties?.[step] ?? {}, schema.value);
}

export function hasFaultUnder(pointer: string): boolean {
  return Object.keys(faults.value).some((faulty) => `${faulty}/`.startsWith(`${pointer}/`));
}

export function Fault({ pointer }: { pointer: string }): VNode | null {
  const message = faults.value[pointer];
  return message === undefined ? null : (
    <p class="fault" id={`fault${pointer}`} tabIndex={-1}>
      {message}
    </p>
  );
}

interface FieldProps extends Wording {
  readonly pointer: string;
  readonly placeholder?: string;
  readonly onEdit?: (text: string) => void;
}

/** What every control needs. `shared` goes on its first input. */
interface ControlProps {
  readonly text: string;
  readonly title: string;
  readonly set: (text: string) => void;
  readonly shared: { id: string; 'aria-invalid': boolean; 'aria-describedby': string };
}

export function Field({ pointer, placeholder, onEdit, ...wording }: FieldProps): VNode {
  const name = pointer.slice(pointer.lastIndexOf('/') + 1);
  const field = schemaAt(pointer);
  const { title = name, description } = { ...field, ...REWORDED[name], ...wording };
  const [control, options] = [controlOf(name, field), optionsOf(name, field)];
  const text = textAt(pointer) ?? '';
  const set = (value: string): void => {
    edit(pointer, value);
    onEdit?.(value);
  };
  const shared = {
    id: pointer,
    'aria-invalid': pointer in faults.value,
    'aria-describedby': `fault${pointer} hint${pointer}`,
  };
  const usual = field.default === undefined ? '' : String(field.default);
  const input = (): VNode => {
    if (options) return <Select {...shared} value={text || usual} options={options} onChoose={set} />;
    if (control === 'flag') {
      return (
        <input
          {...shared}
          type="checkbox"
          checked={(text || usual) === 'true'}
          onChange={({ currentTarget }): void => set(String(currentTarget.checked))}
        />
      );
    }
    if (control === 'date') return <DateInput {...{ text, title, set, shared }} />;
    if (control === 'length' || control === 'wear')
      return <LengthInput {...{ text, title, set, shared }} usual={usual} countsWear={control === 'wear'} />;
    return (
      <input
        {...shared}
        value={text}
        inputMode={control === 'number' ? 'decimal' : 'text'}
        autocomplete="off"
        placeholder={placeholder ?? (control === 'clock' ? 'h:mm' : usual)}
        onInput={({ currentTarget }): void => set(currentTarget.value)}
      />
    );
  };
  return (
    <div class={`field ${options ? 'choice' : control}`}>
      <label for={pointer}>{title}</label>
      {input()}
      <Fault pointer={pointer} />
      {description && (
        <p class="hint" id={`hint${pointer}`}>
          {description}
        </p>
      )}
    </div>
  );
}

function optionsOf(name: string, field: FieldSchema): readonly Option[] | undefined {
  if (name === 'timeZone')
    return ['UTC', ...Intl.supportedValuesOf('timeZone').filter((zone) => zone !== 'UTC')].map((zone) => [
      zone,
      zone.replaceAll('_', ' '),
    ]);
  if (name === 'timeLimitMs') {
    const most = problem.value.limits.maxRunMs;
    const allowed = SEARCH_TIMES.filter(([ms]) => Number(ms) <= most);
    const addsMost = most < Number(SEARCH_TIMES.at(-1)?.[0]) && Number(allowed.at(-1)?.[0]) !== most;
    return addsMost ? [...allowed, [String(most), `${figure(most / 1000)} seconds`]] : allowed;
  }
  const values = field.enum?.map((value): Option => [value, CHOICE_WORDS[value] ?? value]);
  const unset = name === 'objective' ? 'Due dates, or else the soonest finish' : 'Automatic';
  return values && field.default === undefined ? [['', unset], ...values] : values;
}

function DateInput({ text, title, set, shared }: ControlProps): VNode {
  const [day, ...rest] = text.split(' ');
  const time = rest.join(' ');
  const join = (day: string, time: string): void => set(time === '' ? day : `${day} ${time}`);
  return (
    <div class="pair">
      <input
        {...shared}
        type="date"
        max="9999-12-31"
        value={day}
        onInput={({ currentTarget }): void => join(currentTarget.value, time)}
      />
      <input
        aria-label={`${title}: time of day`}
        placeholder="h:mm"
        autocomplete="off"
        value={time}
        onInput={({ currentTarget }): void => join(day, currentTarget.value)}
      />
    </div>
  );
}

function LengthInput({
  text,
  title,
  set,
  shared,
  usual,
  countsWear,
}: ControlProps & { usual: string; countsWear: boolean }): VNode {
  const hasWear = inspection.value?.reading.columns.some(({ field }) => field === 'wear');
  const repeats = shared.id.endsWith('/every');
  const wearUnit = hasWear ? WEAR : 'hours';
  const usualUnit = countsWear ? wearUnit : repeats ? 'days' : timeUnit.value;
  const { amount, unit = text === '' ? usualUnit : timeUnit.value } = splitLength(text);
  // A shop's day is not 24 hours of work, so lengths there are not given in days unless they repeat on the calendar.
  const offersDays = !isShop(problem.value) || repeats;
  const units = TIME_UNITS.filter((name) => name !== 'days' || offersDays).map((name): Option => [name, name]);
  return (
    <div class="pair">
      <input
        {...shared}
        value={amount}
        placeholder={unit === timeUnit.value ? usual : ''}
        autocomplete="off"
        onInput={({ currentTarget: { value } }): void =>
          set(`${value} ${value.includes(':') && !amount.includes(':') ? 'hours' : unit}`)
        }
      />
      <Select
        aria-label={`${title}: unit`}
        value={unit}
        options={countsWear ? [...units, [WEAR, 'of wear']] : units}
        onChoose={(chosen): void => set(`${amount} ${chosen}`)}
      />
    </div>
  );
}
