// Each script is one atomic step on a run's hash, KEYS[1]. The hash's `idempotency` field names the key that points
// at the run, and the two always expire together. `holder` names the one try that may work on the run, `heldUntil` is
// when its lease lapses by Redis's clock, and `failures` counts the tries that crashed or vanished.

export const PREFIX = 'millwright';

/** Never set. Writing to it only if it exists changes nothing, yet fails wherever a real write would. */
export const PROBE_KEY = `${PREFIX}:probe`;

/**
 * A full Redis refuses a script's first write if that can take memory, but stops no script halfway. So a script that
 * begins with a deletion runs, as everything that ends an accepted run must. The flag `allow-oom` would need Redis 7.
 */
export const EVEN_IF_FULL = `redis.call('DEL', '${PROBE_KEY}')\n`;

const READ_RUN = `${EVEN_IF_FULL}
local state, idempotency, holder, heldUntil = unpack(redis.call('HMGET', KEYS[1], 'state', 'idempotency', 'holder', 'heldUntil'))
local isOver = state ~= 'queued' and state ~= 'running'`;

const NOW = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/** ARGV: id, idempotency key or '', '1' if the queue is full, provisional lifetime, then field and value pairs. */
export const CREATE = `
local id, idempotency, isFull, lifetime = ARGV[1], ARGV[2], ARGV[3], ARGV[4]
local earlier = idempotency ~= '' and redis.call('GET', idempotency)
if earlier then return earlier end
if isFull == '1' then return false end
redis.call('HSET', KEYS[1], 'idempotency', idempotency, unpack(ARGV, 5))
redis.call('PEXPIRE', KEYS[1], lifetime)
if idempotency ~= '' then redis.call('SET', idempotency, id, 'PX', lifetime) end
return id`;

/** ARGV: the try that writes or '', the lifetime if this ends the run or else '', then field and value pairs. */
export const UPDATE = `${READ_RUN}
if isOver or (ARGV[1] ~= '' and holder and holder ~= ARGV[1]) then return 0 end
if #ARGV > 2 then redis.call('HSET', KEYS[1], unpack(ARGV, 3)) end
for _, key in ipairs({ KEYS[1], idempotency ~= '' and idempotency or nil }) do
  if ARGV[2] == '' then redis.call('PERSIST', key) else redis.call('PEXPIRE', key, ARGV[2]) end
end
return 1`;

export const REMOVE = `
local idempotency = redis.call('HGET', KEYS[1], 'idempotency')
if idempotency and idempotency ~= '' then redis.call('DEL', idempotency) end
return redis.call('DEL', KEYS[1])`;

/** Takes or renews a lease. ARGV: the try, the lease's length, '1' if it may take a lapsed one. Returns the failures. */
export const HOLD = `${READ_RUN}${NOW}
if isOver then return 'over' end
if holder and holder ~= ARGV[1] then
  if ARGV[3] ~= '1' or now < tonumber(heldUntil) then return 'taken' end
  redis.call('HINCRBY', KEYS[1], 'failures', 1)
end
redis.call('HSET', KEYS[1], 'holder', ARGV[1], 'heldUntil', now + ARGV[2])
return tonumber(redis.call('HGET', KEYS[1], 'failures') or 0)`;

/** ARGV: the try, and 1 if it crashed or else 0. A try that was counted as vanished, and yet got here, is uncounted. */
export const RELEASE = `${READ_RUN}
if isOver then return 'over' end
if holder == ARGV[1] then
  redis.call('HDEL', KEYS[1], 'holder', 'heldUntil')
  redis.call('HINCRBY', KEYS[1], 'failures', ARGV[2])
elseif tonumber(redis.call('HGET', KEYS[1], 'failures') or 0) > 0 then
  redis.call('HINCRBY', KEYS[1], 'failures', -1)
end
return 'open'`;

/** KEYS[1] is a counter, not a run. ARGV: the window's length. Returns the count and the time left. */
export const TALLY = `
local count = redis.call('INCR', KEYS[1])
if count == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end
return { count, redis.call('PTTL', KEYS[1]) }`;

export function runKey(id: string): string {
  return `${PREFIX}:run:${id}`;
}
