// Each script is one atomic step on a run's hash, KEYS[1]. The hash's `idempotency` field names the key that points
// at the run, and the two always expire together.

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

/** ARGV: lifetime if this ends the run or else '', then field and value pairs. Returns 0 if the run is over. */
export const UPDATE = `
local state, idempotency = unpack(redis.call('HMGET', KEYS[1], 'state', 'idempotency'))
if state ~= 'queued' and state ~= 'running' then return 0 end
if #ARGV > 1 then redis.call('HSET', KEYS[1], unpack(ARGV, 2)) end
for _, key in ipairs({ KEYS[1], idempotency ~= '' and idempotency or nil }) do
  if ARGV[1] == '' then redis.call('PERSIST', key) else redis.call('PEXPIRE', key, ARGV[1]) end
end
return 1`;

export const REMOVE = `
local idempotency = redis.call('HGET', KEYS[1], 'idempotency')
if idempotency and idempotency ~= '' then redis.call('DEL', idempotency) end
return redis.call('DEL', KEYS[1])`;
