export { buildApp } from './http/app.js';
export { type FieldError, MillwrightError, type Warning } from './kernel/errors.js';
export { type EvaluateRequest, evaluate, type Job, type SolutionOf, type SolveRequest, solve } from './library.js';
export type { ProblemName } from './problems/registry.js';
export type { ScheduleEntry, ShopSolution, SingleMachineSolution as Solution } from './requests/solution-schema.js';
export type { Run } from './runs/run-schema.js';
export type { SettingsInput } from './settings.js';
