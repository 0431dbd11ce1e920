import { IncomingMessage, type OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';
import helmet from 'helmet';
import { ANSWER_HEADERS } from '../../formats/answer.js';
import { listOf, type Settings } from '../../settings.js';

/** The headers never vary, so helmet works them out once. Its Fastify plugin would do so for every request. */
function securityHeaders(): OutgoingHttpHeaders {
  const setHeaders = helmet({
    // The service speaks plain HTTP. Insisting on HTTPS is for whatever ends TLS in front of it.
    strictTransportSecurity: false,
    // These address only browsers and plug-ins that are gone, or are hints that change nothing here.
    xDownloadOptions: false,
    xPermittedCrossDomainPolicies: false,
    xXssProtection: false,
    xDnsPrefetchControl: false,
    originAgentCluster: false,
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        imgSrc: ["'self'", 'data:', 'blob:'],
        styleSrc: ["'self'", "'unsafe-inline'"],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'self'"],
      },
    },
  });
  const sample = new ServerResponse(new IncomingMessage(new Socket()));
  setHeaders(sample.req, sample, () => undefined);
  return { ...sample.getHeaders() };
}

/** Security headers, and which other origins may call the service from a browser. */
export async function useBrowserPolicy(app: FastifyInstance, { CORS_ORIGINS }: Settings): Promise<void> {
  const headers = securityHeaders();
  app.addHook('onRequest', (_, reply, done) => {
    reply.headers(headers);
    done();
  });
  const origins = listOf(CORS_ORIGINS);
  if (origins.length === 0) return;
  await app.register(cors, {
    origin: origins.includes('*') ? '*' : origins,
    methods: ['GET', 'POST', 'DELETE'],
    exposedHeaders: ['Location', 'Retry-After', 'X-Request-Id', 'Content-Disposition', ...ANSWER_HEADERS],
    maxAge: 600,
  });
}
