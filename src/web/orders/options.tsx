// The ways to read a file that are seldom needed.
import type { VNode } from 'preact';
import type { Reading } from '../../requests/reading-schema.js';
import type { Choices } from '../model/choices.js';
import { Disclosure, type Option, Select } from '../parts/controls.js';
import { choices, choose, corrections } from '../state/orders.js';

interface Answer {
  readonly name: 'dateOrder' | 'decimalMark' | 'duplicateIds' | 'emptyTimes' | 'charset';
  readonly title: string;
  /** The first leaves it to the service. The others also serve as the buttons that mend a fault. */
  readonly options: readonly Option[];
}

export const ANSWERS: readonly Answer[] = [
  {
    name: 'dateOrder',
    title: 'Dates',
    options: [
      ['', 'As the file suggests'],
      ['dmy', 'Day first (31/12)'],
      ['mdy', 'Month first (12/31)'],
    ],
  },
  {
    name: 'decimalMark',
    title: 'Decimals',
    options: [
      ['', 'As the file suggests'],
      ['point', 'Decimal point (1.5)'],
      ['comma', 'Decimal comma (1,5)'],
    ],
  },
  {
    name: 'duplicateIds',
    title: 'Repeated order numbers',
    options: [
      ['', 'Are a fault'],
      ['number', 'Number the repeats'],
    ],
  },
  {
    name: 'emptyTimes',
    title: 'Rows without a time',
    options: [
      ['', 'Are a fault'],
      ['skip', 'Leave out rows without a time'],
    ],
  },
  {
    name: 'charset',
    title: 'Letters',
    options: [
      ['', 'As the file suggests'],
      ['windows-1252', 'Western European'],
      ['windows-1250', 'Central European'],
      ['windows-1251', 'Cyrillic'],
      ['windows-1253', 'Greek'],
      ['windows-1254', 'Turkish'],
      ['gb18030', 'Chinese, simplified'],
      ['big5', 'Chinese, traditional'],
      ['shift_jis', 'Japanese'],
      ['euc-kr', 'Korean'],
    ],
  },
];

const HEADER_ROWS: readonly Option[] = [
  ['0', 'None'],
  ...Array.from({ length: 30 }, (_, i): Option => [`${i + 1}`, `Row ${i + 1}`]),
];

/** Other headers come of this, so whatever names the present ones is dropped. */
function chooseAfresh(change: Choices): void {
  corrections.value = [];
  choose({ columns: undefined, columnUnits: undefined, filter: undefined, ...change });
}

export function SheetAndHeader({ reading: { sheet = '', sheets = [], headerRow } }: { reading: Reading }): VNode {
  return (
    <>
      {sheets.length > 1 && (
        <div class="inline">
          <label for="sheet">Sheet</label>
          <Select
            id="sheet"
            value={sheet}
            options={sheets.map((name) => [name, name])}
            onChoose={(name): void => chooseAfresh({ sheet: name, headerRow: undefined })}
          />
        </div>
      )}
      <div class="inline">
        <label for="header-row">Headers</label>
        <Select
          id="header-row"
          value={String(headerRow)}
          options={HEADER_ROWS}
          onChoose={(row): void => chooseAfresh({ headerRow: row })}
        />
      </div>
    </>
  );
}

export function ReadingOptions({ reading }: { reading?: Reading }): VNode {
  return (
    <Disclosure summary="More ways to read this file">
      <div class="fields">
        {ANSWERS.filter(({ name }) => name !== 'charset' || reading?.sheet === undefined).map(
          ({ name, title, options }) => (
            <div key={name} class="field">
              <label for={name}>{title}</label>
              <Select
                id={name}
                value={choices.value?.[name] ?? ''}
                options={options}
                onChoose={(value): void => (name === 'charset' ? chooseAfresh : choose)({ [name]: value || undefined })}
              />
            </div>
          ),
        )}
      </div>
    </Disclosure>
  );
}
