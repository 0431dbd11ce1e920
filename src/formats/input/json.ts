import { MillwrightError, malformed } from '../../kernel/errors.js';
import { refuseTooMany } from '../../model/jobs.js';

/** Shorter text cannot hold enough values to matter. */
const COUNTED_FROM = 1_000_000;
/**
 * The limits leave room for jobs with every field, a list of machines and some dozens of values in `data`, and beside
 * them for the largest shop: 250,000 changeovers and 20,000 spans. An object or a list costs far more than a number.
 */
const LIMITS = [
  { name: 'objects and lists', perJob: 10, spare: 300_000 },
  { name: 'values', perJob: 64, spare: 1_400_000 },
];
const [QUOTE, BACKSLASH, COMMA, BRACE, BRACKET, END_BRACE, END_BRACKET] = [...'"\\,{[}]'].map((character) =>
  character.charCodeAt(0),
);

/** `pointer` is that of the field which the text is the value of, if it is not the whole body. */
export function parseJson(text: string, maxJobs: number, pointer = ''): unknown {
  if (text.length >= COUNTED_FROM) refuseCrowded(text, maxJobs);
  try {
    return JSON.parse(text);
  } catch (error) {
    const name = pointer === '' ? 'The body' : pointer.slice(1);
    throw malformed('invalid-json', pointer, `${name} is not valid JSON: ${(error as Error).message}.`);
  }
}

/** Millions of tiny values fit the size limit, but parsing them would take seconds and a gigabyte of heap. */
function refuseCrowded(text: string, maxJobs: number): void {
  let [commas, containers, jobs, depth, isInString, isInJobs] = [0, 0, 0, 0, false, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      isInString = !isInString;
      if (isInString && depth === 1) isInJobs = text.startsWith('"jobs"', at);
    } else if (code === BACKSLASH) at++;
    else if (isInString) continue;
    else if (code === COMMA) commas++;
    else if (code === END_BRACE || code === END_BRACKET) depth--;
    else if (code === BRACE || code === BRACKET) {
      containers++;
      if (++depth === 3 && isInJobs) jobs++;
    }
  }
  for (const [i, count] of [containers, containers + commas].entries()) {
    const { name, perJob, spare } = LIMITS[i];
    const limit = perJob * maxJobs + spare;
    if (count <= limit) continue;
    refuseTooMany(jobs, maxJobs);
    throw new MillwrightError(413, 'body-too-large', `The body has about ${count} ${name}, and the limit is ${limit}.`);
  }
}
