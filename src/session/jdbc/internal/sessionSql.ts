/** The statements for a table. Each is atomic by itself. */
export function sessionSql(
  table: string,
): Record<'schema' | 'byId' | 'byPrincipal' | 'insert' | 'hold' | 'update' | 'delete' | 'expire' | 'lock' | 'unlock', string> {
  const attributes = `${table}_attributes`;
  const index = table.split('.').at(-1) as string;
  const select = `select s.session_id, s.creation_time, s.last_access_time, s.max_inactive_interval, s.principal_name,
    a.attribute_name, a.attribute_bytes from ${table} s left join ${attributes} a on a.session_primary_id = s.primary_id`;
  const changed = `changed as (select key, value from json_each_text(?::text::json))`;
  const put = `put as (insert into ${attributes} (session_primary_id, attribute_name, attribute_bytes)
    select s.primary_id, c.key, convert_to(c.value, 'UTF8') from s, changed c where c.value is not null
    on conflict (session_primary_id, attribute_name) do update set attribute_bytes = excluded.attribute_bytes)`;
  const columns = 'primary_id, session_id, creation_time, last_access_time, max_inactive_interval, expiry_time, principal_name';
  const accessed = 'case when given.backdated then given.accessed else greatest(last_access_time, given.accessed) end';
  const interval = 'coalesce(given.seconds, max_inactive_interval)';
  const expiry = (from: string, seconds: string): string =>
    `case when ${seconds} < 0 then 9223372036854775807 else ${from} + ${seconds} * 1000::bigint end`;
  return {
    // The lock lets several processes start at once.
    schema: `select pg_advisory_xact_lock(hashtext('${table}'));
      create table if not exists ${table} (
        primary_id char(36) primary key, session_id varchar(200) not null unique,
        creation_time bigint not null, last_access_time bigint not null, max_inactive_interval int not null,
        expiry_time bigint not null, principal_name text);
      create index if not exists ${index}_ix2 on ${table} (expiry_time);
      create index if not exists ${index}_ix3 on ${table} (principal_name);
      create table if not exists ${attributes} (
        session_primary_id char(36) not null references ${table} (primary_id) on delete cascade,
        attribute_name text not null, attribute_bytes bytea not null, primary key (session_primary_id, attribute_name))`,
    byId: `${select} where s.session_id = ?`,
    byPrincipal: `${select} where s.principal_name = ?`,
    insert: `with given as (select ?::bigint accessed, ?::int seconds), ${changed},
      s as (insert into ${table} (${columns})
        select ?, ?, ?::bigint, accessed, seconds, ${expiry('accessed', 'seconds')}, ? from given returning primary_id),
      ${put} select count(*) from s`,
    // A statement of its own, so that the next sees all that the last holder wrote. The limits free the row if we vanish.
    hold: `select set_config('idle_in_transaction_session_timeout', ?, true), set_config('lock_timeout', ?, true),
      (select 1 from ${table} where session_id = ? for update)`,
    update: `with given as (select ?::bigint accessed, ?::int seconds, ?::boolean backdated), ${changed},
      s as (update ${table} set session_id = ?, last_access_time = ${accessed}, max_inactive_interval = ${interval},
        expiry_time = ${expiry(accessed, interval)}, principal_name = case when ?::boolean then ? else principal_name end
        from given where session_id = ? returning primary_id),
      ${put},
      removed as (delete from ${attributes} a using s, changed c
        where a.session_primary_id = s.primary_id and a.attribute_name = c.key and c.value is null)
      select count(*) from s`,
    delete: `delete from ${table} where session_id = ?`,
    expire: `delete from ${table} where primary_id in
      (select primary_id from ${table} where expiry_time < ? limit 1000 for update skip locked)`,
    // A user's turn to log in is a row that is born expired, so that Spring's schema will do.
    lock: `insert into ${table} as held (${columns}) values (?, ?, 0, 0, 0, ?, null) on conflict (primary_id)
      do update set session_id = excluded.session_id, expiry_time = excluded.expiry_time where held.expiry_time < ?`,
    unlock: `delete from ${table} where primary_id = ? and session_id = ?`,
  };
}
