import { type Static, type TObject, type TProperties, Type } from 'typebox';
import type { ClockFields } from '../../model/clock.js';
import { dateField, nameField, reference } from '../../model/fields.js';
import type { Orders } from '../../model/jobs.js';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

type OptionalNumber = Type.TOptional<Type.TNumber>;

const number = (title: string, description: string, more: Type.TNumberOptions = { minimum: 0 }): OptionalNumber =>
  Type.Optional(Type.Number({ ...more, title, description }));
const time = (title: string, description: string): OptionalNumber =>
  number(title, description, { minimum: 0, 'x-kind': 'time' });
const moment = (title: string, description: string): OptionalNumber =>
  number(title, description, { 'x-kind': 'moment' });
const date = (title: string, description: string): Type.TOptional<Type.TString> =>
  Type.Optional(dateField(title, description));
const reading = (title: string, description: string, pattern: string): Type.TOptional<Type.TString> =>
  Type.Optional(Type.String({ pattern, examples: ['06:00', '22:30'], title, description }));
const closed = <P extends TProperties>(properties: P): TObject<P> =>
  Type.Object(properties, { additionalProperties: false });

const spanFields = {
  id: Type.Optional(nameField({ title: 'Name', description: 'Your name for it, such as Easter.' })),
  days: Type.Optional(
    Type.Array(Type.Enum(WEEKDAYS, { type: 'string' }), {
      minItems: 1,
      title: 'Days',
      description: 'With from and to: the days of every week on which it starts.',
    }),
  ),
  from: reading('From', 'When it starts, by the wall clock.', '^([01]?\\d|2[0-3]):[0-5]\\d$'),
  to: reading(
    'To',
    'When it ends, by the wall clock. At or before from, it is on the next day.',
    '^(([01]?\\d|2[0-3]):[0-5]\\d|24:00)$',
  ),
  startAt: date('First day', 'With endAt: when it starts. A date alone means the start of that day.'),
  endAt: date('Last day', 'When it ends. A date alone means the end of that day.'),
  start: number('Start', 'With end: when it starts, counted from 0.', { minimum: 0, 'x-kind': 'moment' }),
  end: number('End', 'When it ends, counted from 0.', { minimum: 0, 'x-kind': 'moment' }),
  every: number('Repeats every', 'With start or startAt: it comes again and again, this much elapsed time apart.', {
    exclusiveMinimum: 0,
    'x-kind': 'time',
  }),
};

const maintenanceSpan = closed({
  ...spanFields,
  duration: time('Takes', 'How long it takes, anywhere inside its span. Leave it out if it fills the span.'),
});

const spans = <S extends Type.TSchema>(span: S, title: string, description: string): Type.TOptional<Type.TArray<S>> =>
  Type.Optional(Type.Array(span, { title, description }));

/** What a request says for all machines, and a machine for itself. */
const upkeep = {
  shifts: spans(
    closed(spanFields),
    'Shifts',
    "When work is possible. At least one must repeat. A machine's own replace the shop's, and with none it is always open.",
  ),
  breaks: spans(
    closed(spanFields),
    'Breaks and holidays',
    "Closed time, over which a job may pause if it can. A machine's own are added to the shop's.",
  ),
  maintenance: spans(
    maintenanceSpan,
    'Maintenance',
    "Stops by the calendar, which no job may run or pause across. A machine's own are added to the shop's.",
  ),
  serviceInterval: number(
    'Service interval',
    'The most wear between two services. Wear is run time unless jobs give it.',
    {
      exclusiveMinimum: 0,
    },
  ),
  serviceDuration: time('Length of a service', 'The open time that a service takes. The default is 0.'),
};

const machine = closed({
  id: Type.Optional(nameField({ title: 'Name', description: "The machine's name. The default is its position." })),
  quantity: Type.Optional(
    Type.Integer({
      minimum: 1,
      default: 1,
      title: 'How many',
      description: 'How many identical machines this stands for. They are named Mill#1, Mill#2 and so on.',
    }),
  ),
  speed: number('Speed', "A job's run time here is its processing time ÷ this. Setups and services are not sped up.", {
    exclusiveMinimum: 0,
    default: 1,
  }),
  availableTime: moment('Free from', 'It is closed until then, counted from 0, as while it finishes a running order.'),
  availableAt: date('Free from', 'It is closed until this date.'),
  ...upkeep,
  initialWear: number('Wear so far', 'The wear since its last service. The default is 0.'),
  initialFamily: Type.Optional(
    nameField({ title: 'Set up for', description: 'The family that it is set up for now.' }),
  ),
});

const changeover = closed({
  from: nameField({ description: 'The family that the machine is set up for.' }),
  to: nameField({ description: 'The family of the next job.' }),
  time: Type.Number({ minimum: 0, 'x-kind': 'time', description: "The setup, in place of that job's setupTime." }),
});

export const parameters = {
  machines: Type.Optional(
    Type.Array(machine, {
      minItems: 1,
      title: 'Machines',
      description: 'The machines that can stand in for each other. The default is one.',
    }),
  ),
  ...upkeep,
  changeovers: spans(changeover, 'Changeovers', 'The setup for pairs of families, even one and the same.'),
  canPause: Type.Optional(
    Type.Boolean({
      default: false,
      title: 'Jobs may pause',
      description: 'Whether a job may stand still while its machine is closed, unless it says otherwise.',
    }),
  ),
  objective: Type.Optional(
    Type.Enum(['totalTardiness', 'lateJobs', 'makespan', 'totalCompletionTime'], {
      type: 'string',
      title: 'What to minimise',
      description:
        'The weighted sum of how late jobs end, the weight of the late jobs, the end of the last job, or the weighted sum of all ends. The default is totalTardiness where a job has a due date, and otherwise makespan.',
    }),
  ),
};

export const jobFields = {
  releaseTime: moment('Release time', 'Neither the job nor its setup starts sooner, counted from 0.'),
  releaseAt: date('Release date', 'Neither the job nor its setup starts before this date.'),
  dueTime: moment('Due time', 'When it should be done, counted from 0. Below 0 it is overdue already.'),
  dueAt: date('Due date', 'When it should be done. A date alone means the end of that day.'),
  weight: number('Weight', 'How much it counts in the objective. More is more urgent.', { minimum: 0, default: 1 }),
  machines: Type.Optional(
    Type.Array(reference, {
      minItems: 1,
      title: 'Machines',
      description: 'The ids of the machines that may run it. The default is all.',
    }),
  ),
  family: Type.Optional(
    nameField({ title: 'Family', description: 'A job needs no setup after another of the same family.' }),
  ),
  setupTime: time('Setup time', "The setup before it, unless the machine's previous job is of the same family."),
  wear: number(
    'Wear',
    'What it adds towards the next service, in the unit of serviceInterval. The default is its run time.',
    {
      minimum: 0,
      'x-per-piece': true,
    },
  ),
  canPause: Type.Optional(
    Type.Boolean({ title: 'May pause', description: 'Whether it may stand still while its machine is closed.' }),
  ),
};

export const planFields = {
  plan: Type.Optional(
    Type.Array(
      closed({
        machine: Type.Union(reference.anyOf, { description: "The machine's id." }),
        sequence: Type.Array(reference, { description: 'The ids of its jobs, in running order.' }),
      }),
      {
        description:
          'Every job once. Services and maintenance are placed for you. The default takes the jobs as listed, each to the machine that ends it soonest.',
      },
    ),
  ),
};

export type SpanInput = Static<typeof maintenanceSpan>;
export type MachineInput = Static<typeof machine>;
export type OrderInput = Static<TObject<typeof jobFields>>;
export type PlanInput = Static<TObject<typeof planFields>>;
export type ShopRequest = Static<TObject<typeof parameters>> & ClockFields & Orders;
