import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FastifyReply, FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';
import type { Static } from 'typebox';
import { type Answer, type AnswerOptions, answerOptions, MEDIA_TYPES } from '../formats/answer.js';
import { type TextFields, typedFields } from '../formats/input/text-fields.js';
import { MillwrightError } from '../kernel/errors.js';
import { keywordsOf } from '../requests/field-schema.js';
import { checkAgainst } from '../requests/validate.js';
import type { Buffers } from './buffers.js';
import { varyBy } from './plugins/compression.js';

/** Parts a query into the options of the answer and the fields of the request. */
export function splitQuery(query: TextFields): { ofAnswer: TextFields; ofRequest: TextFields } {
  const [ofAnswer, ofRequest] = [Object.create(null), Object.create(null)];
  for (const name in query) (Object.hasOwn(answerOptions.properties, name) ? ofAnswer : ofRequest)[name] = query[name];
  return { ofAnswer, ofRequest };
}

/** How the caller wants the answer. It is settled before solving, so that no search is wasted on a 406. */
export function answerOptionsOf(request: FastifyRequest, query: TextFields): AnswerOptions {
  const schema = keywordsOf(answerOptions);
  const options = checkAgainst<Static<typeof answerOptions>>(schema, typedFields(query, schema.properties ?? {}));
  return { ...options, format: options.format ?? acceptedFormat(request) };
}

function acceptedFormat({ headers }: FastifyRequest): AnswerOptions['format'] {
  if (!headers.accept || headers.accept === '*/*') return 'json';
  const offered = Object.values(MEDIA_TYPES).map((type) => `${type};charset=utf-8`);
  const format = Object.keys(MEDIA_TYPES)[offered.indexOf(new Negotiator({ headers }).mediaType(offered) ?? '')];
  if (format !== undefined) return format as AnswerOptions['format'];
  throw new MillwrightError(
    406,
    'not-acceptable',
    `The answer can be ${Object.values(MEDIA_TYPES).join(', ')}, and the Accept header allows none.`,
  );
}

/** Sets the headers, and gives the body for the route to return. */
export async function answerWith(
  reply: FastifyReply,
  { contentType, headers, body }: Answer,
  buffers: Buffers,
): Promise<Answer['body']> {
  buffers.hold(reply.raw, body.length, 'answer');
  varyBy(reply, 'Accept');
  reply.type(contentType).headers(headers);
  // Under load this writes all the answers of one turn of the event loop together, which costs far less than
  // waking a client between every two solves.
  await nextTurn();
  return body;
}
