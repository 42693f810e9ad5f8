// Each script is atomic, and names all its keys. Times come from the application, so Redis's own clock does not matter.

/** How long a hash outlives its session, for the requests in flight and for the event of its expiry. */
export const GRACE_MILLIS = 300_000;

/** ARGV[1] of a script that waits its turn: how to read the number in ARGV[2]. */
export const Turn = { AFTER: 'after', GIVEN: 'given', ANY: 'any' } as const;

/**
 * A write whose caller has given up may still arrive, after later ones. So the writes to a session take numbered turns, and one is
 * refused once a later turn has been used. The refusal gives a new turn, which only a caller who still waits will use.
 * A caller who knows the last turn given out takes the next without asking.
 */
const TAKE_TURN = `
local turns = redis.call('HMGET', KEYS[1], 'turnGiven', 'turnUsed')
local given, used = tonumber(turns[1]) or 0, tonumber(turns[2]) or 0
turn = tonumber(ARGV[2])
if ARGV[1] == '${Turn.ANY}' or (ARGV[1] == '${Turn.AFTER}' and turn == given) then
  turn = redis.call('HINCRBY', KEYS[1], 'turnGiven', 1)
elseif ARGV[1] == '${Turn.AFTER}' or turn <= used then
  return {'again', redis.call('HINCRBY', KEYS[1], 'turnGiven', 1)}
end
redis.call('HSET', KEYS[1], 'turnUsed', turn)`;

/** Sets when `key` goes, by `accessed`, `interval` and `now`. */
const EXPIRE = `
if interval < 0 then redis.call('PERSIST', key) else
  redis.call('PEXPIRE', key, string.format('%.0f', math.max(0, accessed + interval * 1000 - now) + ${GRACE_MILLIS}))
end`;

/**
 * KEYS: the stored key, the key to be. ARGV: the turn's two, is new, backdated, now, time of access, then field and value; an empty
 * value removes. Gives `done` and the turn, `ended`, or `taken` if the new id is in use.
 */
export const SAVE = `
local key, isNew, now, turn = KEYS[2], ARGV[3] == '1', ARGV[5], 0
if (isNew or KEYS[1] ~= key) and redis.call('EXISTS', key) == 1 then return {'taken'} end
if not isNew and redis.call('EXISTS', KEYS[1]) == 0 then return {'ended'} end
if not isNew then ${TAKE_TURN} end
if KEYS[1] ~= key then redis.call('RENAME', KEYS[1], key) end
local accessed = tonumber(redis.call('HGET', key, 'lastAccessedTime'))
if not accessed or ARGV[4] == '1' or tonumber(ARGV[6]) > accessed then
  accessed = tonumber(ARGV[6])
  redis.call('HSET', key, 'lastAccessedTime', ARGV[6])
end
for i = 7, #ARGV, 2 do
  if ARGV[i + 1] == '' then redis.call('HDEL', key, ARGV[i]) else redis.call('HSET', key, ARGV[i], ARGV[i + 1]) end
end
local interval = tonumber(redis.call('HGET', key, 'maxInactiveInterval'))
${EXPIRE}
return {'done', turn}`;

/** ARGV: a time of access for each key, then now. Gives 0 for each session that has ended, and else 1. */
export const TOUCH = `
local now, found = ARGV[#ARGV], {}
for i, key in ipairs(KEYS) do
  local times = redis.call('HMGET', key, 'lastAccessedTime', 'maxInactiveInterval')
  local accessed, interval = tonumber(ARGV[i]), tonumber(times[2])
  found[i] = interval and 1 or 0
  if interval and accessed > (tonumber(times[1]) or 0) then
    redis.call('HSET', key, 'lastAccessedTime', ARGV[i])
    ${EXPIRE}
  end
end
return found`;

/** Gives the hash of each key as one text, which the driver reads far faster than a list: the count, names and values, split by NUL. */
export const READ = `
local hashes = {}
for i, key in ipairs(KEYS) do
  local hash = redis.call('HGETALL', key)
  hashes[i] = #hash .. '\\0' .. table.concat(hash, '\\0')
end
return hashes`;

/** The driver would make an object of the plain command's reply. */
export const READ_LIST = `return redis.call('HGETALL', KEYS[1])`;

/**
 * ARGV: the turn's two. Gives `done` and what the hash held, or `ended`.
 * A Redis that is full runs a script only if its first write needs no memory, which is what the HDEL is for.
 */
export const DELETE = `
local fields, turn = redis.call('HGETALL', KEYS[1]), 0
if #fields == 0 then return {'ended'} end
redis.call('HDEL', KEYS[1], '')
${TAKE_TURN}
redis.call('DEL', KEYS[1])
return {'done', fields}`;

/** ARGV: now. Takes the hash of an expired session. Of a live one it gives the time of expiry, or -1 for never. */
export const TAKE_EXPIRED = `
local times = redis.call('HMGET', KEYS[1], 'lastAccessedTime', 'maxInactiveInterval')
if times[1] and times[2] then
  if tonumber(times[2]) < 0 then return -1 end
  local expiry = times[1] + times[2] * 1000
  if expiry > tonumber(ARGV[1]) then return expiry end
end
local fields = redis.call('HGETALL', KEYS[1])
redis.call('DEL', KEYS[1])
return fields`;

/** ARGV: member, time. Removes the member unless it has been added again since that time. */
export const REMOVE_IF_OLDER = `
local score = redis.call('ZSCORE', KEYS[1], ARGV[1])
if score and tonumber(score) < tonumber(ARGV[2]) then redis.call('ZREM', KEYS[1], ARGV[1]) end`;

export const UNLOCK = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end`;
