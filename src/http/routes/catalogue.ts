import type { FastifyInstance } from 'fastify';
import { type Static, Type } from 'typebox';
import type { Problem } from '../../problems/problem.js';
import { problems } from '../../problems/registry.js';
import { requestSchema } from '../../requests/request-schema.js';
import type { Settings } from '../../settings.js';
import { refusals } from '../openapi/responses.js';

const words = (description: string): Type.TString => Type.String({ description });
const limit = (description: string): Type.TInteger => Type.Integer({ description });
const anyObject = (description: string): Type.TObject => Type.Object({}, { description, additionalProperties: true });

const algorithm = Type.Object({
  name: words('The value for `algorithm`.'),
  description: words('What it does.'),
  guarantee: words('What it promises.'),
  onlyFor: Type.Optional(words('The variant it is limited to.')),
});

const entry = Type.Object({
  name: words("The problem's name in URLs."),
  title: words('Its name for people.'),
  description: words('When to use it.'),
  notation: words('Its name in the scheduling literature.'),
  source: words('The paper it comes from.'),
  algorithms: Type.Array(algorithm, { description: 'The ways to solve it.' }),
  limits: Type.Object(
    {
      maxJobs: limit('The most jobs, counting quantities.'),
      maxBodyBytes: limit('The largest request, also once a workbook is unpacked.'),
      maxSolveMs: limit('The highest timeLimitMs for solve and evaluate.'),
      maxRunMs: limit('The highest timeLimitMs for a run.'),
      solverMemoryMb: limit('The memory that one search may use.'),
    },
    { description: "This service's limits." },
  ),
  parameters: Type.Array(Type.String(), { description: 'The request fields that describe the machine.' }),
  requestSchema: anyObject('The JSON Schema of a request.'),
  exampleSummary: words('What the example is about.'),
  example: anyObject('A request that you can send as it is.'),
});

const catalogue = Type.Object(
  { problems: Type.Array(entry, { description: 'One entry for each problem.' }) },
  { description: 'What the service solves.' },
);

export type CatalogueEntry = Static<typeof entry>;

function entryOf(problem: Problem, settings: Settings): CatalogueEntry {
  const { name, title, description, notation, source, algorithms, examples } = problem;
  return {
    name,
    title,
    description,
    notation,
    source,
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
  };
}

export function catalogueRoute(app: FastifyInstance, settings: Settings): void {
  const answer = { problems: problems.map((problem) => entryOf(problem, settings)) };
  const schema = {
    tags: ['Service'],
    operationId: 'listProblems',
    summary: 'List the problems, with their algorithms, limits and examples',
    response: { 200: catalogue, ...refusals(401, 429) },
  };
  app.get('/v1/problems', { schema }, async () => answer);
}
