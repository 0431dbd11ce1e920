import cors from '@fastify/cors';
import helmet from '@fastify/helmet';
import type { FastifyInstance } from 'fastify';
import { listOf, type Settings } from '../../settings.js';
import { ANSWER_HEADERS } from '../answer.js';

/** Security headers, and which other origins may call the service from a browser. */
export async function useBrowserPolicy(app: FastifyInstance, { CORS_ORIGINS }: Settings): Promise<void> {
  // The service speaks plain HTTP. Insisting on HTTPS is for whatever ends TLS in front of it.
  await app.register(helmet, {
    strictTransportSecurity: false,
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
  const origins = listOf(CORS_ORIGINS);
  if (origins.length === 0) return;
  await app.register(cors, {
    origin: origins.includes('*') ? '*' : origins,
    methods: ['GET', 'POST', 'DELETE'],
    exposedHeaders: ['Location', 'Retry-After', 'X-Request-Id', 'Content-Disposition', ...ANSWER_HEADERS],
    maxAge: 600,
  });
}
