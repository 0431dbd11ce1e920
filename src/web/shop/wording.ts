// The form takes its words from the schemas. These stand in where the API's own do not suit a planner.
import type { Option } from '../parts/controls.js';

export interface Wording {
  readonly title?: string;
  readonly description?: string;
}

export const REWORDED: Readonly<Record<string, Wording | undefined>> = {
  startAt: { title: 'The plan starts', description: '' },
  timeZone: { description: '' },
  timeUnit: { description: 'Rates count time in this unit, and so do the downloads.' },
  timeLimitMs: { title: 'Search for up to', description: 'It ends sooner once the plan is proven the best.' },
  objective: { title: 'Aim for', description: '' },
  algorithm: { title: 'Method', description: 'Automatic gives the best plan. The others are published methods.' },
  epsilon: { description: 'Stops once the plan is proven this close to the best: 0.01 means 1%.' },
  canPause: {
    title: 'Orders may pause while a machine is closed',
    description: 'If not, each order must fit into one open stretch.',
  },
  serviceInterval: {
    title: 'Service after every',
    description: 'Of run time, or of your table’s wear.',
  },
  serviceDuration: { title: 'A service takes', description: '' },
  initialWear: { title: 'Since the last service', description: '' },
  initialFamily: { description: 'The family that needs no setup at the start.' },
  availableAt: { title: 'Busy until', description: 'As while it finishes a running order.' },
  speed: { description: '2 runs an order in half its time.' },
};

export const CHOICE_WORDS: Readonly<Record<string, string | undefined>> = {
  auto: 'Automatic',
  totalTardiness: 'The least lateness in total',
  lateJobs: 'The fewest late orders',
  makespan: 'Finishing everything soonest',
  totalCompletionTime: 'The shortest average wait',
};

export const SEARCH_TIMES: readonly Option[] = [
  ['2000', '2 seconds'],
  ['10000', '10 seconds'],
  ['60000', '1 minute'],
  ['600000', '10 minutes'],
  ['3600000', '1 hour'],
];
