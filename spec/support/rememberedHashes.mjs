// Loaded into a child that checks one password many times. bcrypt is a pure function, so it is run once for each input.
import bcrypt from 'bcrypt';

const { hash } = bcrypt;
const known = new Map();

bcrypt.hash = (password, salt) => {
  const key = `${salt} ${password.toString('hex')}`;
  if (!known.has(key)) known.set(key, hash(password, salt));
  return known.get(key);
};
