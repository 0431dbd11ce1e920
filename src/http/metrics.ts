import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

export type PoolName = 'solve' | 'run' | 'clerk';

/** What a pool looks like at the moment of a scrape. */
export interface PoolLoad {
  readonly threads: number;
  readonly busy: number;
  /** Unknown while Redis is away. */
  readonly waiting: number | undefined;
}

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

let processRegistry: Registry | undefined;

/** The process's own figures are collected once, however many apps it builds, as their observers cannot be stopped. */
function processMetrics(): Registry {
  if (processRegistry === undefined) {
    processRegistry = new Registry();
    collectDefaultMetrics({ register: processRegistry });
  }
  return processRegistry;
}

/** Every label takes few values: routes are patterns, never paths. */
export class Metrics {
  private readonly registry = Registry.merge([processMetrics()]);
  readonly contentType = this.registry.contentType;
  readonly requests = this.histogram('http_request_duration_seconds', 'Time from request to answer.', [
    'method',
    'route',
    'status',
  ]);
  readonly queueWait = this.histogram('queue_wait_seconds', 'Time a solve or a run waited for a thread.', ['pool']);
  readonly solves = new Counter({
    name: 'millwright_solves_total',
    help: 'Searches that ended.',
    labelNames: ['problem', 'algorithm', 'stop_reason'],
    registers: [this.registry],
  });
  private readonly buffered = new Gauge({
    name: 'millwright_buffered_bytes',
    help: 'Large bodies and answers held in memory.',
    registers: [this.registry],
  });
  private readonly gauges = {
    threads: this.gauge('workers', 'Worker threads.'),
    busy: this.gauge('busy_workers', 'Worker threads at work.'),
    waiting: this.gauge('queue_depth', 'Requests or runs waiting for a thread.'),
  };

  text(loads: Readonly<Partial<Record<PoolName, PoolLoad>>>, bufferedBytes: number): Promise<string> {
    this.buffered.set(bufferedBytes);
    for (const gauge of Object.values(this.gauges)) gauge.reset();
    for (const [pool, load] of Object.entries(loads)) {
      for (const figure of ['threads', 'busy', 'waiting'] as const) {
        if (load[figure] !== undefined) this.gauges[figure].set({ pool }, load[figure]);
      }
    }
    return this.registry.metrics();
  }

  private histogram(name: string, help: string, labelNames: string[]): Histogram {
    return new Histogram({
      name: `millwright_${name}`,
      help,
      labelNames,
      buckets: SECONDS,
      registers: [this.registry],
    });
  }

  private gauge(name: string, help: string): Gauge {
    return new Gauge({ name: `millwright_${name}`, help, labelNames: ['pool'], registers: [this.registry] });
  }
}
