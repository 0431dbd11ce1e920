import { MillwrightError, malformed } from '../../kernel/errors.js';
import { refuseTooMany } from '../../model/jobs.js';

/** Shorter text cannot hold enough values to matter. */
const COUNTED_FROM = 1_000_000;
/** More than a job with every field takes, together with its places in a plan. */
const VALUES_PER_JOB = 12;
const [QUOTE, BACKSLASH, COMMA, BRACE, BRACKET] = [...'"\\,{['].map((character) => character.charCodeAt(0));

export function parseJson(text: string, maxJobs: number): unknown {
  if (text.length >= COUNTED_FROM) refuseCrowded(text, maxJobs);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw malformed('invalid-json', '', `The body is not valid JSON: ${(error as Error).message}.`);
  }
}

/** Millions of tiny values fit the size limit, but parsing them would take seconds and a gigabyte of heap. */
function refuseCrowded(text: string, maxJobs: number): void {
  let [values, objects, isInString] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) isInString = !isInString;
    else if (code === BACKSLASH) at++;
    else if (!isInString && (code === COMMA || code === BRACE || code === BRACKET)) {
      values++;
      if (code === BRACE) objects++;
    }
  }
  const limit = VALUES_PER_JOB * maxJobs + 1000;
  if (values <= limit) return;
  refuseTooMany(objects - 1, maxJobs);
  throw new MillwrightError(413, 'body-too-large', `The body has about ${values} values, and the limit is ${limit}.`);
}
