-- The password of user is "pass", and that of marie is "secret".
insert into users (username, password, enabled, language) values
  ('user', '{bcrypt}$2a$10$UmkMnJOhiAn8qZoAku6TCu3If6RFIcXnSHYLGUKFwfwZKkbcrDBBy', true, 'english'),
  ('marie', '{bcrypt}$2a$10$ha2Cf/D7dLXclZBCJVUStOjhtldOL9BekwF8uHF8AYP6q/FcdxdJe', true, 'french')
on conflict do nothing;

insert into authorities (username, authority) values
  ('user', 'ROLE_USER'),
  ('marie', 'ROLE_USER')
on conflict do nothing;
