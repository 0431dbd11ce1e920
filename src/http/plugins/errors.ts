import type { Duplex } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { MillwrightError } from '../../kernel/errors.js';
import { shown } from '../../kernel/wording.js';
import { PATIENCE_MS, Stuck } from '../../pool/flight.js';
import { refusalOf } from '../../requests/refusal.js';

const PROBLEM_JSON = 'application/problem+json; charset=utf-8';
const RETRY_SECONDS = 2;
const METHODS = ['GET', 'HEAD', 'POST', 'DELETE'] as const;

/** Fastify's own refusals keep their status. Anything else is our fault, and says nothing of our insides. */
function asRefusal(error: unknown, request: FastifyRequest): MillwrightError {
  if (error instanceof Stuck && error.phase === 'reading') {
    const detail = `The request was not read within the limit of ${PATIENCE_MS.reading} ms. Send only the jobs' rows and columns.`;
    return new MillwrightError(413, 'table-too-large', detail);
  }
  if (error instanceof MillwrightError) return error;
  const { statusCode = 500, message = '' } = error as { statusCode?: number; message?: string };
  if (statusCode < 500) {
    return new MillwrightError(statusCode, statusCode === 415 ? 'unsupported-media-type' : 'invalid-request', message);
  }
  request.log.error({ err: error }, 'Unexpected error');
  return new MillwrightError(
    500,
    'internal-error',
    `Something went wrong on our side. The request id is ${request.id}.`,
  );
}

export function sendError(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const refusal = asRefusal(error, request);
  if (refusal.status === 503) reply.header('retry-after', RETRY_SECONDS);
  if (refusal.status === 401) reply.header('www-authenticate', 'Bearer');
  reply
    .code(refusal.status)
    .type(PROBLEM_JSON)
    .send(JSON.stringify(refusalOf(refusal)));
}

/** Answers what never became a request: broken HTTP, huge headers, or a client that sends too slowly. */
export function sendClientError({ code }: { code: string }, socket: Duplex): void {
  let error = new MillwrightError(400, 'invalid-request', 'This is not a valid HTTP request.');
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT')
    error = new MillwrightError(408, 'request-timeout', 'The request did not arrive in time.');
  if (code === 'HPE_HEADER_OVERFLOW')
    error = new MillwrightError(
      431,
      'headers-too-large',
      'The URL and headers are too long. Move fields into the body.',
    );
  const refusal = refusalOf(error);
  const body = JSON.stringify(refusal);
  const head = `HTTP/1.1 ${refusal.status} ${refusal.title}\r\nContent-Type: ${PROBLEM_JSON}\r\nContent-Length: ${body.length}\r\nConnection: close`;
  if (socket.writable) socket.write(`${head}\r\n\r\n${body}`);
  socket.destroy();
}

export function useErrors(app: FastifyInstance): void {
  app.setErrorHandler(sendError);
  app.setNotFoundHandler((request, reply) => {
    const [url] = request.url.split('?');
    const allowed = METHODS.filter((method) => app.findRoute({ method, url })).join(', ');
    if (allowed === '') {
      throw new MillwrightError(
        404,
        'not-found',
        `There is no route ${request.method} ${shown(url)}. /docs lists them.`,
      );
    }
    reply.header('allow', allowed);
    throw new MillwrightError(405, 'method-not-allowed', `${shown(url)} takes ${allowed}, not ${request.method}.`);
  });
}
