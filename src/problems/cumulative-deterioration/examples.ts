import type { Example } from '../../model/problem.js';

export const examples: readonly Example[] = [
  {
    name: 'grindingWheel',
    summary: 'A grinding wheel that clogs as it works and is dressed once in the shift',
    request: {
      jobs: [
        { id: 'Crankshaft', processingTime: 75, baseFactor: 1.2 },
        { id: 'Camshaft', processingTime: 48, baseFactor: 1.1 },
        { id: 'Roller', processingTime: 22, quantity: 3 },
        { id: 'Spindle', processingTime: 56, baseFactor: 1.3 },
        { id: 'Guide rail', processingTime: 64 },
        { id: 'Piston rod', processingTime: 31 },
      ],
      deteriorationRate: 0.004,
      maintenanceDuration: 15,
      maintenanceGrowth: 0.05,
    },
  },
  {
    name: 'orderBook',
    summary: 'The same wheel over a longer order book, dressed as often as pays, up to six times',
    request: {
      jobs: [
        { id: 'Crankshaft', processingTime: 75, baseFactor: 1.2, quantity: 2 },
        { id: 'Camshaft', processingTime: 48, baseFactor: 1.1, quantity: 3 },
        { id: 'Roller', processingTime: 22, quantity: 4 },
        { id: 'Spindle', processingTime: 56, baseFactor: 1.3 },
        { id: 'Guide rail', processingTime: 64, quantity: 2 },
        { id: 'Piston rod', processingTime: 31, quantity: 3 },
      ],
      deteriorationRate: 0.002,
      maintenanceDuration: 25,
      maintenanceGrowth: 0.05,
      maintenanceLimit: 6,
    },
  },
];
