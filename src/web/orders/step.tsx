// The first step: a table comes in, and the planner sees and corrects how it was read.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Inspection } from '../../requests/reading-schema.js';
import { questionCount } from '../model/choices.js';
import { inPlainWords } from '../model/messages.js';
import { columnsInWords, examplesOf, isShop } from '../model/problems.js';
import { counted, lengthInWords } from '../model/words.js';
import { Button, Card, FileButton, Icon } from '../parts/controls.js';
import { pasted, takeFile, takeTable, tryExample } from '../state/actions.js';
import { example, problem, timeUnit } from '../state/form.js';
import {
  choices,
  inspection,
  isReading,
  openTable,
  readAgain,
  readFailure,
  setChoices,
  type Table,
  table,
  wereRecalled,
} from '../state/orders.js';
import { goTo, notice } from '../state/session.js';
import { Filters } from './filters.js';
import { Findings } from './findings.js';
import { ReadingOptions } from './options.js';
import { Preview } from './preview.js';
import { Questions } from './questions.js';

const TABLES = '.csv,.tsv,.txt,.xlsx,.ods';

export function OrdersStep(): VNode {
  return table.value ? <Reading source={table.value} /> : <Welcome />;
}

function Welcome(): VNode {
  const { title, description } = problem.value;
  return (
    <>
      <section class="card drop">
        <Icon name="upload" />
        <h2>Drop your orders here</h2>
        <p class="hint">An Excel or CSV export, just as it comes. You will see how it was read.</p>
        <FileButton look="primary" accept={TABLES} onFile={takeFile}>
          Choose a file
        </FileButton>
        <TextTable text="" label="Or paste rows from a spreadsheet" onUse={(text): void => takeTable(pasted(text))} />
        <p class="hint">{columnsInWords(problem.value)}</p>
      </section>
      <Card title={`${title}: try an example`} hint={description}>
        <div class="examples">
          {examplesOf(problem.value).map((one) => (
            <Button key={one.summary} onClick={(): void => tryExample(one)}>
              {one.summary}
              <Icon name="next" />
            </Button>
          ))}
        </div>
      </Card>
    </>
  );
}

/** Rows that are pasted into an empty box are read at once. Typed ones wait for the button. */
function TextTable({ text, label, onUse }: { text: string; label: string; onUse: (text: string) => void }): VNode {
  const [typed, setTyped] = useState(text);
  return (
    <div class="text-table">
      <label for="rows">{label}</label>
      <textarea
        id="rows"
        rows={typed === '' ? 2 : 10}
        wrap="off"
        spellcheck={false}
        value={typed}
        onInput={({ currentTarget: { value }, inputType }): void => {
          if (typed === '' && inputType === 'insertFromPaste' && value.trim().includes('\n')) onUse(value);
          else setTyped(value);
        }}
      />
      {typed.trim() !== '' && <Button onClick={(): void => onUse(typed)}>Read these rows</Button>}
    </div>
  );
}

function summaryOf(read: Inspection): string {
  const { reading } = read;
  const work = questionCount(read) > 0 ? '' : ` · ${lengthInWords(reading.totalWork, timeUnit.value)} of work`;
  const leftOut = reading.rowsLeftOutCount > 0 ? ` · ${counted(reading.rowsLeftOutCount, 'row')} left out` : '';
  return `${counted(reading.rowsRead, 'order')}${work}${leftOut}`;
}

function Reading({ source }: { source: Table }): VNode {
  const [isEditing, setEditing] = useState(false);
  const read = inspection.value;
  const remove = (): void => {
    const wasExample = example.value !== undefined;
    takeTable(undefined);
    if (!wasExample) notice.value = { text: `Removed ${source.name}.`, undo: (): void => takeTable(source) };
  };
  const forget = (
    <Button look="link" onClick={(): void => setChoices({})}>
      Forget my choices
    </Button>
  );
  const actions = (
    <>
      {source.text !== undefined && <Button onClick={(): void => setEditing(!isEditing)}>Edit as text</Button>}
      <FileButton accept={TABLES} onFile={takeFile}>
        Choose another file
      </FileButton>
      <Button look="quiet" icon="close" label="Remove this table" onClick={remove} />
    </>
  );
  return (
    <div class="stack" aria-busy={isReading.value}>
      <Card
        title={source.name}
        actions={actions}
        hint={
          <span role="status" class="total">
            {read ? summaryOf(read) : isReading.value && 'Reading…'}
          </span>
        }
      >
        {isEditing && source.text !== undefined && (
          <TextTable
            text={source.text}
            label="Your rows"
            onUse={(text): void => {
              setEditing(false);
              openTable({ ...pasted(text), name: source.name }, example.value?.choices);
            }}
          />
        )}
        {wereRecalled.value && read && (
          <p class="hint">Read with the choices that you made for this kind of export. {forget}</p>
        )}
        {readFailure.value && (
          <div class="fault box" role="alert" tabIndex={-1}>
            <p>{inPlainWords(readFailure.value)}</p>
            <div class="actions">
              <Button look="link" onClick={readAgain}>
                Try again
              </Button>
              {Object.keys(choices.value ?? {}).length > 0 && forget}
            </div>
          </div>
        )}
        {read && (
          <>
            <Questions read={read} />
            <Findings read={read} />
            <Filters read={read} />
            <Preview read={read} />
          </>
        )}
        <ReadingOptions reading={read?.reading} />
      </Card>
      <div class="onward">
        <Button onClick={(): void => goTo('shop')}>
          Next: check your {isShop(problem.value) ? 'shop' : 'machine'}
          <Icon name="next" />
        </Button>
      </div>
    </div>
  );
}
