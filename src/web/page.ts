import type { CatalogueEntry } from '../requests/catalogue-schema.js';
import { call, Refused } from './client.js';
import { byId, make } from './dom.js';
import { Fields } from './fields.js';
import { Orders } from './orders.js';
import { showResult } from './result.js';
import { solve, valueAsListed } from './solving.js';

interface Choice {
  readonly problem: CatalogueEntry;
  readonly fields: Fields;
}

const orders = new Orders();
let chosen: Choice | undefined;

async function start(): Promise<void> {
  const { problems } = await call<{ problems: CatalogueEntry[] }>('problems');
  byId('failure').textContent = '';
  byId('key-form').hidden = true;
  if (chosen) return;
  const choices = problems.map((problem): Choice => ({ problem, fields: new Fields(problem) }));
  const cards = choices.map((choice, i) => {
    const { name, title, description } = choice.problem;
    const radio = make('input', {
      type: 'radio',
      name: 'problem',
      value: name,
      checked: i === 0,
      onchange: (): void => choose(choice),
    });
    return make(
      'label',
      { className: 'choice' },
      radio,
      make('strong', {}, ` ${title}`),
      make('span', {}, description),
    );
  });
  byId('problems').replaceChildren(...cards);
  choose(choices[0]);
  byId('plan').hidden = false;
}

function choose(choice: Choice): void {
  chosen = choice;
  choice.fields.show();
  orders.describe(choice.problem);
  clearOutput(choice);
  if (orders.holdsExample) loadExample(choice);
}

function loadExample(choice: Choice): void {
  clearOutput(choice);
  orders.loadExample(choice.problem);
  choice.fields.fillFromExample();
}

function clearOutput({ fields }: Choice): void {
  fields.clearErrors();
  orders.showErrors([]);
  byId('failure').textContent = '';
  byId('result').hidden = true;
}

async function submit(choice: Choice): Promise<void> {
  const [button, status] = [byId('solve'), byId('status')];
  if (button.ariaDisabled) return;
  const [table, values] = [orders.content(), choice.fields.values()];
  clearOutput(choice);
  button.ariaDisabled = 'true';
  status.textContent = 'Solving…';
  try {
    const solution = await solve(choice.problem, table, values);
    showResult(solution, await valueAsListed(choice.problem, table, values), values.timeUnit);
  } finally {
    button.ariaDisabled = null;
    status.textContent = '';
  }
}

/** Puts each fault beside its field or row, and anything else beneath the button. */
function showFailure(error: Error): void {
  const { status, errors = [] } = error instanceof Refused ? error.refusal : { status: 0 };
  if (status === 401) {
    byId('key-form').hidden = false;
    byId('key').focus();
    byId('failure').textContent = byId<HTMLInputElement>('key').value === '' ? '' : 'That key was not accepted.';
    return;
  }
  const inTable = errors.filter(({ pointer }) => pointer.startsWith('/jobs'));
  const marked = errors.map(({ pointer, message }) => chosen?.fields.showError(pointer.slice(1), message));
  const first = orders.showErrors(inTable) ?? marked.find((control) => control !== undefined);
  first?.focus();
  byId('failure').textContent = first ? 'Nothing was solved. Correct what is marked above.' : error.message;
}

function onSubmit(form: string, action: () => Promise<void> | undefined): void {
  byId(form).onsubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    action()?.catch(showFailure);
  };
}

onSubmit('key-form', start);
onSubmit('plan', () => chosen && submit(chosen));
byId('example').onclick = (): void => chosen && loadExample(chosen);
start().catch(showFailure);
