create table if not exists users (
  username varchar(50) primary key,
  password varchar(500) not null,
  enabled boolean not null,
  language varchar(30) not null
);

create table if not exists authorities (
  username varchar(50) not null references users,
  authority varchar(50) not null,
  unique (username, authority)
);
