import type { CatalogueEntry } from '../requests/catalogue-schema.js';
import type { FieldSchema } from '../requests/field-schema.js';
import { byId, inWords, make } from './dom.js';

type Control = HTMLInputElement | HTMLSelectElement;
type Choice = readonly [value: string, label: string];

const TIME_LIMITS: readonly Choice[] = [
  ['2000', '2 seconds'],
  ['10000', '10 seconds'],
  ['60000', '1 minute'],
  ['600000', '10 minutes'],
  ['3600000', '1 hour'],
];

/** Where the API's own words do not suit a form. */
const REWORDED: Readonly<Record<string, FieldSchema>> = {
  timeUnit: { description: 'The unit of every time here and in your table.' },
  startAt: { description: 'Optional. The chart then shows dates, in the time zone offset of this moment.' },
  timeLimitMs: { title: 'Search for up to', description: 'It ends sooner once the plan is proven optimal.' },
  algorithm: { description: 'auto gives the best result. The others are the published methods.' },
  sheet: { title: 'Sheet', description: 'For a workbook: the name of the sheet with the orders.' },
  charset: { title: 'Text encoding', description: 'Only if a file shows wrong letters, such as windows-1251.' },
  decimalMark: {
    title: 'Decimal mark',
    enum: ['auto', 'point', 'comma'],
    description: 'Whether your table writes 1.5 or 1,5.',
  },
};

/** The form's fields for one problem, built from its schema. They keep their values while another problem is shown. */
export class Fields {
  private readonly controls = new Map<string, { control: Control; error: HTMLElement; isNumber: boolean }>();
  private readonly main: HTMLElement[];
  private readonly more: HTMLElement[];

  constructor(private readonly problem: CatalogueEntry) {
    this.main = [...problem.parameters, 'timeUnit', 'startAt', 'timeLimitMs'].map((name) => this.build(name));
    this.more = ['algorithm', 'epsilon', 'sheet', 'decimalMark', 'charset'].map((name) => this.build(name));
  }

  show(): void {
    byId('parameters').replaceChildren(...this.main);
    byId('options').replaceChildren(...this.more);
  }

  fillFromExample(): void {
    const example: Record<string, unknown> = this.problem.example;
    for (const name of [...this.problem.parameters, 'timeUnit', 'startAt']) {
      const { control } = this.controls.get(name) ?? {};
      const text = String(example[name] ?? this.schemaOf(name).default ?? '');
      if (control) control.value = name === 'startAt' ? text.slice(0, 16) : text;
    }
  }

  values(): Record<string, string> {
    return Object.fromEntries(
      [...this.controls].map(([name, { control, isNumber }]) => {
        const text = control.value.trim();
        if (name === 'startAt') return [name, text === '' ? '' : withOffset(text)];
        // 7,5 is plainly a decimal. 1,234 is not, and goes on for the service to refuse.
        return [name, isNumber && !/^[1-9]\d{0,2},\d{3}$/.test(text) ? text.replace(',', '.') : text];
      }),
    );
  }

  /** Shows a message beside its field, and returns the field if there is one. */
  showError(name: string, message: string): Control | undefined {
    const { control, error } = this.controls.get(name) ?? {};
    if (!control || !error) return undefined;
    error.textContent = message.startsWith(`${name} `) ? `This${message.slice(name.length)}` : message;
    control.ariaInvalid = 'true';
    control.closest('details')?.setAttribute('open', '');
    return control;
  }

  clearErrors(): void {
    for (const { control, error } of this.controls.values()) [control.ariaInvalid, error.textContent] = [null, ''];
  }

  private schemaOf(name: string): FieldSchema {
    const { properties }: FieldSchema = this.problem.requestSchema;
    return { ...properties?.[name], ...REWORDED[name] };
  }

  private build(name: string): HTMLElement {
    const schema = this.schemaOf(name);
    const limits = TIME_LIMITS.filter(([ms], i) => i === 0 || Number(ms) <= this.problem.limits.maxRunMs);
    const choices = name === 'timeLimitMs' ? limits : schema.enum?.map((value): Choice => [value, inWords(value)]);
    const isNumber = schema.type === 'number';
    const control = choices
      ? make('select', {}, ...choices.map(([value, label]) => make('option', { value }, label)))
      : make('input', {
          type: name === 'startAt' ? 'datetime-local' : 'text',
          inputMode: isNumber ? 'decimal' : 'text',
        });
    Object.assign(control, { id: `field-${name}`, name });
    if (schema.default !== undefined) control.value = String(schema.default);
    control.setAttribute('aria-describedby', `error-${name} hint-${name}`);
    const error = make('p', { id: `error-${name}`, className: 'error' });
    this.controls.set(name, { control, error, isNumber });
    const hint = make('p', { id: `hint-${name}`, className: 'hint' }, schema.description ?? '');
    return make('div', {}, make('label', { htmlFor: control.id }, schema.title ?? name), control, error, hint);
  }
}

/** A local date and time as an RFC 3339 instant, in the browser's offset on that day. */
function withOffset(local: string): string {
  const minutes = -new Date(local).getTimezoneOffset();
  const pad = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  return `${local.slice(0, 16)}:00${minutes < 0 ? '-' : '+'}${pad(Math.abs(minutes) / 60)}:${pad(Math.abs(minutes) % 60)}`;
}
