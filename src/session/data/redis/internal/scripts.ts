// Each script is atomic, and names all its keys. Times come from the application, so Redis's own clock does not matter.

/** How long a hash outlives its session, for the requests in flight and for the event of its expiry. */
export const GRACE_MILLIS = 300_000;

/**
 * KEYS: the stored key, the key to be. ARGV: is new, backdated, now, time of access, then field and value; an empty value removes.
 * Gives 0 if the session has ended, and -1 if the id is another session's.
 */
export const SAVE = `
local key = KEYS[2]
local isNew = ARGV[1] == '1'
if not isNew and redis.call('EXISTS', KEYS[1]) == 0 then return 0 end
if (isNew or KEYS[1] ~= key) and redis.call('EXISTS', key) == 1 then return -1 end
if KEYS[1] ~= key then redis.call('RENAME', KEYS[1], key) end
local accessed = tonumber(redis.call('HGET', key, 'lastAccessedTime'))
if not accessed or ARGV[2] == '1' or tonumber(ARGV[4]) > accessed then
  accessed = tonumber(ARGV[4])
  redis.call('HSET', key, 'lastAccessedTime', ARGV[4])
end
for i = 5, #ARGV, 2 do
  if ARGV[i + 1] == '' then redis.call('HDEL', key, ARGV[i]) else redis.call('HSET', key, ARGV[i], ARGV[i + 1]) end
end
local interval = tonumber(redis.call('HGET', key, 'maxInactiveInterval'))
if interval < 0 then redis.call('PERSIST', key) else
  redis.call('PEXPIRE', key, string.format('%.0f', math.max(0, accessed + interval * 1000 - ARGV[3]) + ${GRACE_MILLIS}))
end
return 1`;

export const READ = `return redis.call('HGETALL', KEYS[1])`;

/** Removes the hash, and gives what it held. */
export const TAKE = `
local fields = redis.call('HGETALL', KEYS[1])
redis.call('DEL', KEYS[1])
return fields`;

/** ARGV: now. Takes the hash of an expired session. Of a live one it gives the time of expiry, or -1 for never. */
export const TAKE_EXPIRED = `
local times = redis.call('HMGET', KEYS[1], 'lastAccessedTime', 'maxInactiveInterval')
if times[1] and times[2] then
  if tonumber(times[2]) < 0 then return -1 end
  local expiry = times[1] + times[2] * 1000
  if expiry > tonumber(ARGV[1]) then return expiry end
end
${TAKE}`;

/** ARGV: member, time. Removes the member unless it has been added again since that time. */
export const REMOVE_IF_OLDER = `
local score = redis.call('ZSCORE', KEYS[1], ARGV[1])
if score and tonumber(score) < tonumber(ARGV[2]) then redis.call('ZREM', KEYS[1], ARGV[1]) end`;

export const UNLOCK = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end`;
