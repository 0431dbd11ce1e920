import { availableParallelism } from 'node:os';
import { envSchema } from 'env-schema';
import { type Static, Type } from 'typebox';
import { expectation, keywordsOf } from './requests/field-schema.js';
import type { Limits } from './requests/prepare.js';

const MIB = 2 ** 20;
/** Timers hold 32 bits of milliseconds, and a solve's backstop is set somewhat past its limit. */
const LONGEST_MS = 2 ** 30;

export const PATH_PREFIX_PATTERN = /^(?=\/)(?:\/[\w~%@+-][\w.~%@+-]*)*\/?$/;

function count(fallback: number, maximum: number, minimum = 1): Type.TInteger {
  return Type.Integer({ minimum, maximum, default: fallback });
}

const schema = Type.Object({
  HOST: Type.String({ default: '127.0.0.1' }),
  PORT: count(3000, 65_535, 0),
  LOG_LEVEL: Type.Enum(['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'], { default: 'info' }),
  WORKERS: count(availableParallelism(), 1024),
  RUN_WORKERS: Type.Optional(Type.Integer({ minimum: 1, maximum: 1024 })),
  MAX_QUEUE: Type.Optional(Type.Integer({ minimum: 0, maximum: 100_000 })),
  MAX_JOBS: count(100_000, 1_000_000),
  MAX_BODY_BYTES: count(32 * MIB, 256 * MIB),
  MAX_BUFFER_BYTES: count(256 * MIB, 2 ** 40),
  MAX_SOLVE_MS: count(60_000, LONGEST_MS),
  MAX_RUN_MS: count(3_600_000, LONGEST_MS),
  SOLVER_MEMORY_MB: count(512, 1_048_576),
  REQUEST_TIMEOUT_MS: count(30_000, LONGEST_MS),
  REDIS_URL: Type.Optional(Type.String()),
  ROLE: Type.Enum(['all', 'api', 'worker'], { default: 'all' }),
  RUN_TTL_SECONDS: count(86_400, 315_360_000),
  RUN_LOCK_MS: count(10_000, 3_600_000, 500),
  MAX_RUNS: count(1000, 1_000_000),
  MAX_RUN_BYTES: count(512 * MIB, 2 ** 40),
  API_KEYS: Type.Optional(Type.String()),
  RATE_LIMIT_PER_MINUTE: Type.Optional(Type.Integer({ minimum: 1, maximum: 1_000_000_000 })),
  CORS_ORIGINS: Type.Optional(Type.String()),
  TRUSTED_PROXIES: count(0, 10, 0),
  PATH_PREFIX: Type.Optional(Type.String()),
});

type Given = Static<typeof schema>;

export type Settings = Given & { RUN_WORKERS: number; MAX_QUEUE: number };

/** Settings by their environment names. `process.env` fits. */
export type SettingsInput = { readonly [Name in keyof Given]?: Given[Name] | string };

export class SettingsError extends Error {}

/** Checks the settings and fills in defaults. An empty value counts as not set. */
export function readSettings(input: SettingsInput): Settings {
  const names = Object.keys(schema.properties) as (keyof Given)[];
  const data = Object.fromEntries(
    names.map((name) => [name, String(input[name] ?? '').trim()]).filter(([, value]) => value !== ''),
  );
  const given = parse(data);
  const faults = conflicts(given);
  if (faults.length > 0) throw new SettingsError(faults.join('\n'));
  const cores = availableParallelism();
  const RUN_WORKERS = given.ROLE === 'worker' ? cores : Math.max(1, Math.floor(cores / 2));
  return { RUN_WORKERS, MAX_QUEUE: 32 * given.WORKERS, ...given };
}

function parse(data: Record<string, string>): Given {
  try {
    return envSchema<Given>({ schema, data: { ...data }, env: false });
  } catch (error) {
    const { errors = [] } = error as { errors?: { instancePath: string }[] };
    const names = new Set(errors.map(({ instancePath }) => instancePath.slice(1) as keyof Given));
    if (names.size === 0) throw error;
    const faults = [...names].map(
      (name) => `${name} must be ${expectation(keywordsOf(schema.properties[name]))}, not "${data[name]}".`,
    );
    throw new SettingsError(faults.join('\n'));
  }
}

/** REDIS_URL and API_KEYS hold secrets, so no message repeats them. */
function conflicts({ ROLE, REDIS_URL, API_KEYS, CORS_ORIGINS, PATH_PREFIX }: Given): string[] {
  const faults: string[] = [];
  if (ROLE !== 'all' && REDIS_URL === undefined) faults.push(`ROLE=${ROLE} needs REDIS_URL.`);
  if (REDIS_URL !== undefined) faults.push(...redisUrlFaults(REDIS_URL));
  if (PATH_PREFIX !== undefined && !PATH_PREFIX_PATTERN.test(PATH_PREFIX)) {
    faults.push(`PATH_PREFIX must be a path such as /millwright, not "${PATH_PREFIX}".`);
  }
  const keys = listOf(API_KEYS);
  if (API_KEYS !== undefined && (keys.length === 0 || keys.some((key) => !/^[!-~]+$/.test(key)))) {
    faults.push('API_KEYS must be one or more keys with commas between them, each printable ASCII without spaces.');
  }
  for (const origin of listOf(CORS_ORIGINS)) {
    if (origin === '*' || (URL.canParse(origin) && new URL(origin).origin === origin)) continue;
    faults.push(`CORS_ORIGINS must hold * or origins such as https://planning.example.com, not "${origin}".`);
  }
  return faults;
}

function redisUrlFaults(text: string): string[] {
  const escapes = 'In a user or password, write % as %25, / as %2F, ? as %3F and # as %23.';
  if (!(/^rediss?:\/\/[^/]/.test(text) && URL.canParse(text))) {
    return [`REDIS_URL must be a redis:// or rediss:// URL, such as redis://localhost:6379. ${escapes}`];
  }
  const { username, password, pathname } = new URL(text);
  try {
    decodeURIComponent(`${username}:${password}`);
  } catch {
    return [`REDIS_URL has a % that begins no escape. ${escapes}`];
  }
  return /^(\/\d*)?\/?$/.test(pathname) ? [] : [`REDIS_URL's path must be a database number, such as /0. ${escapes}`];
}

export function listOf(setting: string | undefined): string[] {
  return (setting ?? '')
    .split(',')
    .map((item) => item.trim())
    .filter((item) => item !== '');
}

export function limitsOf(settings: Settings, maxTimeMs: number): Limits & { maxBytes: number } {
  const { MAX_JOBS, MAX_BODY_BYTES, SOLVER_MEMORY_MB } = settings;
  return { maxJobs: MAX_JOBS, maxBytes: MAX_BODY_BYTES, maxTimeMs, memoryBytes: SOLVER_MEMORY_MB * MIB };
}
