import { type Static, type TObject, Type } from 'typebox';

export const jobFields = {};

export const parameters = {
  workPeriod: Type.Number({
    exclusiveMinimum: 0,
    'x-kind': 'time',
    title: 'Working time between services',
    description: 'How long the machine may run before each maintenance. Every job must fit inside one period.',
  }),
  maintenanceDuration: Type.Number({
    minimum: 0,
    'x-kind': 'time',
    title: 'Length of a service',
    description: 'How long the machine stands still after each working period.',
  }),
};

export type PeriodicParameters = Static<TObject<typeof parameters>>;
