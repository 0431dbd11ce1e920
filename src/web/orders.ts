import type { FieldError } from '../kernel/errors.js';
import type { CatalogueEntry } from '../requests/catalogue-schema.js';
import type { FieldSchema } from '../requests/field-schema.js';
import { byId, inWords, make } from './dom.js';

/** The table of orders: pasted text, or a file that is sent as it is. */
export class Orders {
  private readonly table = byId<HTMLTextAreaElement>('table');
  private file: File | undefined;
  private exampleText: string | undefined;

  constructor() {
    const picker = byId<HTMLInputElement>('file');
    byId('choose').onclick = (): void => picker.click();
    picker.onchange = (): void => {
      this.useFile(picker.files?.[0]);
      picker.value = '';
    };
    byId('remove').onclick = (): void => {
      this.useFile(undefined);
      this.table.focus();
    };
    this.table.onscroll = (): void => byId('marks').style.setProperty('translate', `0 ${-this.table.scrollTop}px`);
    // An edit may move the rows, so the marks go and the list stays.
    this.table.oninput = (): void => byId('marks').replaceChildren();
    // A drop that misses the box would make the browser leave the page, so the whole page takes it.
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      document.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        byId('drop').classList.toggle('dragging', type === 'dragover');
        if (type === 'drop') this.useFile(event.dataTransfer.files[0]);
      });
    }
  }

  get holdsExample(): boolean {
    return this.file === undefined && this.table.value === this.exampleText;
  }

  content(): Blob {
    return this.file ?? new Blob([this.table.value]);
  }

  describe(problem: CatalogueEntry): void {
    const { properties = {}, required = [] } = jobSchemaOf(problem);
    const optional = Object.keys(properties).filter((name) => !required.includes(name));
    byId('columns').textContent =
      `The first row names the columns. Needed: ${required.map(inWords).join(', ')}. Optional: ${optional.map(inWords).join(', ')}. Times may be written as 1:30.`;
    this.table.placeholder = exampleTable(problem).split('\n').slice(0, 3).join('\n');
  }

  loadExample(problem: CatalogueEntry): void {
    const [text, file] = [this.table.value, this.file];
    const restore = byId('restore');
    if (!this.holdsExample && (text.trim() !== '' || file)) {
      restore.hidden = false;
      restore.onclick = (): void => {
        this.table.value = text;
        this.useFile(file);
        restore.hidden = true;
      };
    }
    this.useFile(undefined);
    this.exampleText = exampleTable(problem);
    this.table.value = this.exampleText;
    byId('example-note').textContent = `${problem.exampleSummary}.`;
  }

  /** Marks each faulty row in the text, lists the faults beneath it, and returns what to focus. */
  showErrors(errors: readonly FieldError[]): HTMLElement | undefined {
    const marks = errors.flatMap(({ row, message }) => {
      if (row === undefined) return [];
      const mark = make('div', { className: 'mark' }, message.replace(/^Row \d+(, column ".*?")?: /, ''));
      mark.style.top = `calc(${row - 1} * var(--row))`;
      return [mark];
    });
    const items = errors.map(({ row, message }) =>
      make(
        'li',
        {},
        row === undefined || this.file
          ? message
          : make('button', { type: 'button', onclick: (): void => this.goTo(row) }, message),
      ),
    );
    byId('marks').replaceChildren(...marks);
    byId('table-errors').replaceChildren(...items);
    this.table.ariaInvalid = errors.length > 0 ? 'true' : null;
    if (errors.length === 0) return undefined;
    if (this.file) return byId('remove');
    this.goTo(errors[0].row ?? 1);
    return this.table;
  }

  private goTo(row: number): void {
    const lines = this.table.value.split('\n');
    const end = lines.slice(0, row).join('\n').length;
    this.table.focus();
    this.table.setSelectionRange(end, end);
    this.table.scrollTop = ((row - 3) / lines.length) * this.table.scrollHeight;
  }

  private useFile(file: File | undefined): void {
    this.file = file;
    byId('typed').hidden = file !== undefined;
    byId('chosen').hidden = file === undefined;
    byId('file-name').textContent = file?.name ?? '';
    byId('example-note').textContent = '';
    this.showErrors([]);
  }
}

function jobSchemaOf({ requestSchema }: CatalogueEntry): FieldSchema {
  const { properties }: FieldSchema = requestSchema;
  return properties?.jobs.items ?? {};
}

function exampleTable(problem: CatalogueEntry): string {
  const columns = Object.entries(jobSchemaOf(problem).properties ?? {});
  const { jobs } = problem.example as { jobs: Record<string, unknown>[] };
  const rows = jobs.map((job) => columns.map(([name, schema]) => job[name] ?? schema.default));
  return [columns.map(([name]) => inWords(name)), ...rows].map((cells) => cells.join(', ')).join('\n');
}
