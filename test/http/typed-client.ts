// A user's program. openapi.test.ts compiles it beside the types generated from openapi.json, and runs it.
import { type SolveRequest, solve } from 'millwright';
import createClient from 'openapi-fetch';
import type { components, paths } from './api.js';

const client = createClient<paths>({ baseUrl: process.argv[2] });
const body = {
  jobs: [
    { processingTime: 1, wear: 100 },
    { id: 2, processingTime: 99, wear: 1 },
  ],
  maxLevel: 100,
};

const { data } = await client.POST('/v1/machine-wear/solve', { body });
const started = await client.POST('/v1/machine-wear/runs', { body: { ...body, maintenanceMode: 'full' } });
const run = await client.GET('/v1/runs/{id}', { params: { path: { id: started.data?.id ?? '' } } });
const here = await solve('machine-wear', body);
console.log(typeof data === 'object' ? data.objective.value : data, here.objective.value, run.data?.problem);

// @ts-expect-error A wear job needs its wear.
export const generated: components['schemas']['MachineWearRequest'] = { jobs: [{ processingTime: 1 }], maxLevel: 1 };
// @ts-expect-error A wear job needs its wear.
export const exported: SolveRequest<'machine-wear'> = { jobs: [{ processingTime: 1 }], maxLevel: 1 };
