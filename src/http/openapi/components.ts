// The schemas that OpenAPI names, and that generated clients therefore have types for.
import type { Problem } from '../../model/problem.js';
import { problems } from '../../problems/registry.js';
import type { FieldSchema } from '../../requests/field-schema.js';
import { inspectionSchema } from '../../requests/reading-schema.js';
import { refusalSchema } from '../../requests/refusal.js';
import { type Action, requestSchema } from '../../requests/request-schema.js';
import { shopSolutionSchema, solutionSchema } from '../../requests/solution-schema.js';
import { runSchema } from '../../runs/run-schema.js';
import { pascalCase, published } from './published.js';

/** By the name of a field: the component for its object, or for each object in its list. */
type Parts = Readonly<Record<string, readonly [name: string, description?: string] | undefined>>;

const SPAN = ['Span', 'A stretch of time: days, from and to; or startAt and endAt; or start and end.'] as const;

/** Each name follows the problem's, as in WorkCenterMachine. */
const REQUEST_PARTS: Parts = {
  jobs: ['Job', 'One order.'],
  machines: ['Machine', 'A machine, or several identical ones, with its calendar and upkeep.'],
  shifts: SPAN,
  breaks: SPAN,
  maintenance: ['Maintenance', 'A span in which a maintenance is due.'],
  changeovers: ['Changeover', 'The setup between two families.'],
  plan: ['Sequence', "One machine's jobs, in running order."],
};

export function requestName(problem: Problem, action: Action): string {
  return `${pascalCase(problem.name)}${action === 'solve' ? 'Request' : 'Plan'}`;
}

export function components(): object[] {
  const named = new Map<string, object>();

  /** Names a schema, and replaces its `parts` with references to components of their own. */
  function add($id: string, schema: FieldSchema, parts: Parts = {}, prefix = ''): object {
    const withReference = (field: FieldSchema, part: Parts[string]): object => {
      const object = field.items ?? field;
      if (part === undefined || object.properties === undefined) return field;
      const reference = add(prefix + part[0], { description: part[1], ...object }, parts, prefix);
      return field.items ? { ...field, items: reference } : { allOf: [reference], description: field.description };
    };
    const fields = Object.entries(schema.properties ?? {}).map(([name, field]) => [
      name,
      withReference(field, parts[name]),
    ]);
    named.set($id, { $id, ...schema, properties: Object.fromEntries(fields) });
    return { $ref: `${$id}#` };
  }

  const reading = ['Reading'] as const;
  add('Solution', solutionSchema, { reading, schedule: ['Entry', 'A job or a maintenance.'] });
  add('ShopSolution', shopSolutionSchema, { reading, schedule: ['ShopEntry', 'A job, maintenance or service.'] });
  add('Inspection', inspectionSchema, { reading });
  add('Run', runSchema);
  add('Refusal', refusalSchema);
  for (const problem of problems) {
    for (const action of ['solve', 'evaluate'] as const) {
      const request = { description: problem.description, ...published(requestSchema(problem, action)) };
      add(requestName(problem, action), request, REQUEST_PARTS, pascalCase(problem.name));
    }
  }
  return [...named.values()];
}
