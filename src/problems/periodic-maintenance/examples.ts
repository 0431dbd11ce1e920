import type { Example } from '../../model/problem.js';

export const examples: readonly Example[] = [
  {
    name: 'cncLine',
    summary: 'A CNC line that runs 160 hours, then has its 8-hour weekly service',
    request: {
      jobs: [
        { id: 'Gearbox housing', processingTime: 72 },
        { id: 'Pump body', processingTime: 54, quantity: 2 },
        { id: 'Drive shaft', processingTime: 46.5 },
        { id: 'Valve block', processingTime: 61 },
        { id: 'Flange', processingTime: 38, quantity: 2 },
        { id: 'Impeller', processingTime: 67.5 },
        { id: 'Bearing cap', processingTime: 41 },
      ],
      workPeriod: 160,
      maintenanceDuration: 8,
      startAt: '2027-01-04T06:00:00+01:00',
      timeUnit: 'hours',
    },
  },
];
