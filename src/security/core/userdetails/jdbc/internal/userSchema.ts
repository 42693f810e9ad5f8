/** The tables that the default queries read. Names are compared without regard to case. */
export const USER_SCHEMA = `
create table users (
  username varchar_ignorecase(50) primary key,
  password varchar(500) not null,
  enabled boolean not null
);
create table authorities (
  username varchar_ignorecase(50) not null constraint fk_authorities_users references users,
  authority varchar_ignorecase(50) not null,
  constraint ix_auth_username unique (username, authority)
);
`;
