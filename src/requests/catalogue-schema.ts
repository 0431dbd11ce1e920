import { type Static, Type } from 'typebox';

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
  environment: words('`single-machine` or `shop`, which is the shape of its answers.'),
  quantityMode: words('What a quantity means unless the request says otherwise.'),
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
  examples: Type.Array(
    Type.Object({ name: words('Its name.'), summary: words('What it is about.'), request: anyObject('The request.') }),
    { description: 'Every example, of which `example` is the first.' },
  ),
});

export const catalogueSchema = Type.Object(
  { problems: Type.Array(entry, { description: 'One entry for each problem.' }) },
  { description: 'What the service solves.' },
);

export type CatalogueEntry = Static<typeof entry>;
