import type { Example } from '../../model/problem.js';

const WORKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri'];

export const examples: readonly Example[] = [
  {
    name: 'dayShift',
    summary: 'A week of orders for one machine on day shift',
    request: {
      startAt: '2027-02-01T07:00:00',
      timeZone: 'Europe/Berlin',
      timeUnit: 'hours',
      shifts: [{ days: WORKDAYS, from: '07:00', to: '15:00' }],
      canPause: true,
      jobs: [
        { id: 'WO-2101', processingTime: 9.5, dueAt: '2027-02-04' },
        { id: 'WO-2102', processingTime: 6, dueAt: '2027-02-02' },
        { id: 'WO-2103', processingTime: 11, dueAt: '2027-02-05' },
        { id: 'WO-2104', processingTime: 3.5, dueAt: '2027-02-01' },
        { id: 'WO-2105', processingTime: 7.5, dueAt: '2027-02-02' },
        { id: 'WO-2106', processingTime: 2, dueAt: '2027-02-03' },
      ],
    },
  },
  {
    name: 'mouldingPresses',
    summary: 'Two presses round the clock, with colour changes and a mould service by shots',
    request: {
      startAt: '2027-05-10T06:00:00-05:00',
      timeUnit: 'minutes',
      machines: [{ id: 'Press', quantity: 2, initialFamily: 'white' }],
      serviceInterval: 3000,
      serviceDuration: 60,
      changeovers: [
        { from: 'black', to: 'white', time: 90 },
        { from: 'red', to: 'white', time: 60 },
      ],
      objective: 'makespan',
      jobs: [
        { id: 'Lid 40', processingTime: 0.2, quantity: 1800, wear: 1, family: 'black', setupTime: 20 },
        { id: 'Lid 60', processingTime: 0.25, quantity: 1200, wear: 1, family: 'white', setupTime: 20 },
        { id: 'Cap', processingTime: 0.1, quantity: 2500, wear: 1, family: 'red', setupTime: 20 },
        { id: 'Tub 40', processingTime: 0.4, quantity: 900, wear: 1, family: 'white', setupTime: 20 },
        { id: 'Tub 60', processingTime: 0.5, quantity: 700, wear: 1, family: 'black', setupTime: 20 },
        { id: 'Handle', processingTime: 0.15, quantity: 1600, wear: 1, family: 'red', setupTime: 20 },
        { id: 'Scoop', processingTime: 0.3, quantity: 500, wear: 1, family: 'white', setupTime: 20 },
      ],
    },
  },
  {
    name: 'machineShop',
    summary: 'Three lathes on two shifts over a holiday and a clock change, with setups, maintenance and services',
    request: {
      startAt: '2027-10-28T06:00:00',
      timeZone: 'Europe/Vienna',
      timeUnit: 'minutes',
      shifts: [{ days: WORKDAYS, from: '06:00', to: '22:00' }],
      breaks: [
        { id: 'Lunch', days: WORKDAYS, from: '11:30', to: '12:00' },
        { id: 'All Saints', startAt: '2027-11-01', endAt: '2027-11-01' },
      ],
      machines: [
        { id: 'Lathe 1', serviceInterval: 1800, serviceDuration: 40, initialWear: 1100, initialFamily: 'steel' },
        {
          id: 'Lathe 2',
          speed: 1.25,
          availableAt: '2027-10-28T09:30:00',
          maintenance: [{ id: 'Lubrication', days: ['fri'], from: '08:00', to: '16:00', duration: 90 }],
        },
        { id: 'Lathe 3', shifts: [{ days: WORKDAYS, from: '06:00', to: '14:00' }] },
      ],
      canPause: true,
      jobs: [
        { id: 'WO-4410', processingTime: 6, quantity: 90, family: 'steel', setupTime: 45, dueAt: '2027-10-29' },
        { id: 'WO-4411', processingTime: 2.5, quantity: 200, family: 'brass', setupTime: 30, dueAt: '2027-10-28' },
        { id: 'WO-4412', processingTime: 18, quantity: 40, family: 'steel', setupTime: 45, dueAt: '2027-11-02' },
        {
          id: 'WO-4413',
          processingTime: 4,
          quantity: 150,
          family: 'aluminium',
          setupTime: 25,
          dueAt: '2027-10-29',
          weight: 3,
        },
        {
          id: 'WO-4414',
          processingTime: 30,
          quantity: 12,
          family: 'titanium',
          setupTime: 80,
          dueAt: '2027-10-29',
          machines: ['Lathe 2'],
        },
        { id: 'WO-4415', processingTime: 3, quantity: 260, family: 'brass', setupTime: 30, dueAt: '2027-11-02' },
        {
          id: 'WO-4416',
          processingTime: 5,
          quantity: 80,
          family: 'aluminium',
          setupTime: 25,
          releaseAt: '2027-10-29T10:00:00',
          dueAt: '2027-11-02',
        },
        { id: 'WO-4417', processingTime: 240, family: 'steel', setupTime: 45, dueAt: '2027-10-28', canPause: false },
        { id: 'WO-4418', processingTime: 8, quantity: 70, family: 'steel', setupTime: 45, dueAt: '2027-10-28' },
        { id: 'WO-4419', processingTime: 1.5, quantity: 400, family: 'brass', setupTime: 30, dueAt: '2027-11-03' },
        { id: 'WO-4420', processingTime: 12, quantity: 45, family: 'aluminium', setupTime: 25, dueAt: '2027-10-29' },
      ],
    },
  },
];
