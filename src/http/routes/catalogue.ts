import type { FastifyInstance } from 'fastify';
import type { Problem } from '../../model/problem.js';
import { problems } from '../../problems/registry.js';
import { type CatalogueEntry, catalogueSchema } from '../../requests/catalogue-schema.js';
import { requestSchema } from '../../requests/request-schema.js';
import type { Settings } from '../../settings.js';
import { refusals } from '../openapi/responses.js';

function entryOf(problem: Problem, settings: Settings): CatalogueEntry {
  const { name, title, description, notation, source, environment, quantityMode, algorithms, examples } = problem;
  return {
    name,
    title,
    description,
    notation,
    source,
    environment,
    quantityMode,
    algorithms: algorithms.map(({ name, description, guarantee, only }) => ({
      name,
      description,
      guarantee,
      onlyFor: only?.variant,
    })),
    limits: {
      maxJobs: settings.MAX_JOBS,
      maxBodyBytes: settings.MAX_BODY_BYTES,
      maxSolveMs: settings.MAX_SOLVE_MS,
      maxRunMs: settings.MAX_RUN_MS,
      solverMemoryMb: settings.SOLVER_MEMORY_MB,
    },
    parameters: Object.keys(problem.parameters),
    requestSchema: { ...requestSchema(problem, 'solve') },
    exampleSummary: examples[0].summary,
    example: examples[0].request,
    examples: [...examples],
  };
}

export function catalogueRoute(app: FastifyInstance, settings: Settings): void {
  const answer = { problems: problems.map((problem) => entryOf(problem, settings)) };
  const schema = {
    tags: ['Service'],
    operationId: 'listProblems',
    summary: 'List the problems, with their algorithms, limits and examples',
    response: { 200: catalogueSchema, ...refusals(401, 429) },
  };
  app.get('/v1/problems', { schema }, async () => answer);
}
