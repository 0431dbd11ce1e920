import type { Example } from '../../model/problem.js';

export const examples: readonly Example[] = [
  {
    name: 'steelIngots',
    summary: 'Steel ingots that cool after 45 minutes, are cold after 150, and need reheating before they are rolled',
    request: {
      jobs: [
        { id: 'Heavy slab', processingTime: 34, deteriorationRate: 0.08 },
        { id: 'Bloom', processingTime: 22, deteriorationRate: 0.15, quantity: 2 },
        { id: 'Alloy ingot', processingTime: 28, deteriorationRate: 0.3 },
        { id: 'Billet', processingTime: 12, deteriorationRate: 0.25, quantity: 2 },
        { id: 'Tool steel', processingTime: 18, deteriorationRate: 0.4 },
        { id: 'Thin slab', processingTime: 15, deteriorationRate: 0.35 },
      ],
      deteriorationStart: 45,
      deteriorationEnd: 150,
    },
  },
];
