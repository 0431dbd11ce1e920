// The service's messages advise a developer to set an option. On the page, the same advice names a control.

const ADVICE: Readonly<Record<string, string>> = {
  columns: 'The picker above each column says what it is read as.',
  columnUnits: 'The picker above the column sets its unit.',
  filter: '“Filter by” keeps only some rows.',
  sheet: '“Sheet” chooses another.',
  headerRow: '“Headers” chooses another row.',
  charset: 'If that is wrong, “More ways to read this file” has other letters.',
  decimalMark: '“More ways to read this file” sets the decimal mark.',

  // These have buttons beside the message.
  dateOrder: '',
  duplicateIds: '',
  emptyTimes: '',
  quantityMode: '',
  timeUnit: '',
};

const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const SETS_OPTION = new RegExp(`\\b(?:set|name its) (${Object.keys(ADVICE).join('|')})\\b`, 'i');

/** Also spells out names such as processingTime. What the message quotes is the planner's, and stays as it is. */
export function inPlainWords(message: string): string {
  const quotes: string[] = [];
  const masked = message.replace(QUOTED, (quote) => `"${quotes.push(quote) - 1}"`);
  const sentences = masked.split(/(?<=\.) (?=[A-Z"])/).map((sentence, i) => {
    const option = i > 0 ? SETS_OPTION.exec(sentence)?.[1] : undefined;
    if (option !== undefined && sentence.startsWith('Mend it')) return '';
    if (option !== undefined && option in ADVICE) return ADVICE[option];
    return sentence
      .replace('With canPause', 'If the shop let orders pause,')
      .replace('list it with the times in columns', 'add it to the processing time in its picker')
      .replace('but work-center can', 'but “Work center” can')
      .replace(
        /\b([a-z]+)(Time|Duration|Period|Interval|Level|Rate|Mode|Wear|Start|End)\b/g,
        (_, first, second) => `${first} ${second.toLowerCase()}`,
      );
  });
  return sentences
    .filter(Boolean)
    .join(' ')
    .replace(/"(\d+)"/g, (_, i) => `“${quotes[i].slice(1, -1)}”`);
}

/** The pickers show these already. */
const SHOWN_OTHERWISE = ['columns-ignored', 'durations-converted'];

/** Most exports get these, and a glance at the table checks them. */
const ROUTINE = ['encoding-assumed', 'rows-ignored', 'cells-empty'];

/** The warnings that are worth a planner's look, or else the routine ones. */
export function remarksOn(warnings: readonly { code: string; message: string }[], isRoutine = false): string[] {
  return warnings
    .filter(({ code }) => !SHOWN_OTHERWISE.includes(code) && ROUTINE.includes(code) === isRoutine)
    .map(({ message }) => inPlainWords(message));
}
