import type { Example } from '../../model/problem.js';

const jobs = [
  { id: 'Titanium bracket', processingTime: 35, wear: 48 },
  { id: 'Aluminium cover', processingTime: 50, wear: 8 },
  { id: 'Hardened pin', processingTime: 12, wear: 40, quantity: 2 },
  { id: 'Brass fitting', processingTime: 25, wear: 6 },
  { id: 'Stainless hub', processingTime: 45, wear: 35 },
  { id: 'Cast-iron pulley', processingTime: 60, wear: 27 },
  { id: 'Inconel nozzle', processingTime: 30, wear: 62 },
];

export const examples: readonly Example[] = [
  {
    name: 'cuttingTool',
    summary: 'A cutting tool that wears and is reground just as far as needed',
    request: { jobs, maxLevel: 100, initialLevel: 80, maintenanceTimePerUnit: 0.5 },
  },
  {
    name: 'fullRegrind',
    summary: 'The same tool where every regrind is a full one, to finish the batch soonest',
    request: { jobs, maxLevel: 100, maintenanceMode: 'full', objective: 'makespan', maintenanceTimePerUnit: 0.5 },
  },
];
