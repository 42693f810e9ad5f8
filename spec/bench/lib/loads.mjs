// The requests that each server is loaded with, after logging in to it as a browser would.
import { writeFileSync } from 'node:fs';
import { SignJWT } from 'jose';
import { JWT_KEY } from '../peers/settings.mjs';
import { SCRATCH } from './processes.mjs';

const TOKENS = `${SCRATCH}/tokens.txt`;

export async function writeTokens(count) {
  const key = await crypto.subtle.importKey('raw', Buffer.from(JWT_KEY), { name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
  const sign = (id) =>
    new SignJWT({ sub: 'alice', scope: 'read', jti: `${id}` })
      .setProtectedHeader({ alg: 'HS256' })
      .setExpirationTime('1d')
      .sign(key)
      .then((token) => `Bearer ${token}`);
  writeFileSync(TOKENS, (await Promise.all(Array.from({ length: count }, (_, id) => sign(id)))).join('\n'));
}

/** Gives the session's cookie, a CSRF token and the page that greets the user. `stock` is for the default chain, where /csrf needs a login. */
export async function logIn(url, stock = false) {
  const page = stock ? '/' : '/hello';
  let cookie = '';
  async function send(path, form) {
    const body = form && new URLSearchParams(form);
    const response = await fetch(url + path, { method: form ? 'POST' : 'GET', body, headers: { cookie }, redirect: 'manual' });
    cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? cookie;
    return response.text();
  }
  const token = async () => (await send('/csrf')).slice('csrf='.length);
  const _csrf = stock ? /name="_csrf"[^>]*value="([^"]+)/.exec(await send('/login'))[1] : await token();
  await send('/login', { username: 'alice', password: 'wonder', _csrf });
  if ((await send(page)) !== 'hello alice') throw new Error(`The login at ${url} failed`);
  return { csrf: await token(), cookie, page };
}

const loggedIn = ({ cookie, page = '/hello' }) => ({ path: page, headers: { Cookie: cookie } });

export const LOADS = {
  public: () => ({ path: '/public' }),
  'logged-in': loggedIn,
  form: ({ cookie, csrf }) => ({
    path: '/orders',
    method: 'POST',
    headers: { Cookie: cookie, 'Content-Type': 'application/x-www-form-urlencoded' },
    body: String(new URLSearchParams({ item: 'tea', _csrf: csrf })),
  }),
  bearer: () => ({ path: '/api/hello', tokens: TOKENS, carrier: 'Authorization' }),
  redis: loggedIn,
};
