// Whole requests to a secured application on loopback: whatever a part of one holds, the answer is no server error.
import { inspect } from 'node:util';
import { LogFactory } from 'vernal';
import { FORM, JSON_BODY, message, MULTIPART, multipart } from '../robustness/wire.js';
import type { Client } from './Client.js';
import * as samples from './samples.js';
import type { Target } from './Target.js';

const { base64, signed, CLAIMS, JWT_HEADER } = samples;
const BOUND = signed(JWT_HEADER, CLAIMS.replace('{"a":"b"}', '{"jkt":"a"}'));
const bytesOf = (text: string) => Buffer.from(text).toString('latin1');
const inLine = (text: string) => bytesOf(text.replace(/[\r\n]/g, ''));

export function requestsTo(connector: string, client: Client): Target[] {
  function target(name: string, samples: string[], build: (text: string) => string, more = {}): Target {
    async function read(text: string) {
      let logged: unknown;
      LogFactory.setSink(({ level, message, error }) => level === 'error' && (logged ??= error ?? message));
      const status = await client.send(build(text));
      if (status === 'stalled') throw new Error('No answer came');
      if (status >= 500 && status !== 501 && status !== 505) throw new Error(`${status}: ${inspect(logged)}`);
    }
    return { name: `${name}, on ${connector}`, samples, read, longest: 11_000, ...more };
  }
  const header = (name: string, values: string[], line = 'GET /open/echo', others = {}) =>
    target(`${name} of ${line}`, values, (text) => message(line, { ...others, [name]: inLine(text) }));
  const bearer = (token: string) => message('GET /api/me', { Authorization: `Bearer ${token}` });
  const body = (line: string, headers: Record<string, string>) => (text: string) => message(line, headers, bytesOf(text));
  const LARGE = { longest: 200_000 };

  return [
    target('path', samples.PATHS, (text) => message(`GET ${inLine(text)}`)),
    target('method', ['GET', 'PROPFIND'], (text) => message(`${inLine(text)} /open/echo`)),
    target('bound query', samples.QUERIES, (text) => message(`GET /open/typed?${inLine(text)}`)),
    target('saved request', samples.QUERIES, (text) => message(`GET /me?${inLine(text)}`, { Accept: 'text/html' })),
    header('Host', samples.HOSTS, 'GET /me', { Accept: 'text/html' }),
    header('Cookie', samples.COOKIES),
    header('Cookie', samples.COOKIES, 'GET /me', { Accept: 'text/html' }),
    ...['GET /open/echo', 'GET /me', 'GET /open/none'].map((line) => header('Accept', samples.MEDIA_TYPES, line)),
    header('Accept-Language', samples.LANGUAGES),
    header('Origin', samples.URLS),
    ...['Method', 'Headers'].map((name) =>
      header(`Access-Control-Request-${name}`, ['GET', 'a, b'], 'OPTIONS /open/echo', {
        Origin: 'https://a.example.com',
        'Access-Control-Request-Method': 'GET',
      }),
    ),
    header('Range', ['bytes=0-1,5-,-3'], 'GET /open.txt'),
    header('If-None-Match', ['W/"a", "b", *'], 'GET /open.txt'),
    header('If-Match', ['W/"a", "b", *'], 'GET /open.txt'),
    header('If-Range', samples.DATES, 'GET /open.txt', { Range: 'bytes=0-1' }),
    ...['If-Modified-Since', 'If-Unmodified-Since'].map((name) => header(name, samples.DATES, 'GET /open.txt')),
    header('Forwarded', samples.FORWARDED, 'GET /me', { Accept: 'text/html' }),
    ...['Host', 'For', 'Port', 'Proto', 'Prefix'].flatMap((name) =>
      ['GET /me', 'GET /api/me', 'GET /open/echo'].map((line) =>
        header(`X-Forwarded-${name}`, [...samples.HOSTS, '/a', 'https', '443'], line, { Accept: 'text/html,*/*' }),
      ),
    ),
    header('Authorization', [`Basic ${base64('alice:pw')}`], 'GET /me'),
    header('Authorization', [`Digest ${samples.DIGEST}`], 'GET /digest/me'),
    header('Authorization', [`Bearer ${signed(JWT_HEADER, CLAIMS)}`, 'DPoP a.b.c'], 'GET /api/me'),
    target('Basic credentials', ['alice:pw'], (text) => message('GET /me', { Authorization: `Basic ${base64(text)}` })),
    target('JWT header', [JWT_HEADER], (text) => bearer(signed(text, CLAIMS)), { json: true }),
    target('JWT claims', [CLAIMS], (text) => bearer(signed(JWT_HEADER, text)), { json: true }),
    target(
      'DPoP proof',
      [samples.PROOF_HEADER],
      (text) => message('GET /api/me', { Authorization: `DPoP ${BOUND}`, DPoP: signed(text, CLAIMS) }),
      { json: true },
    ),
    target('remember-me cookie', [samples.REMEMBERED], (text) => message('GET /me', { Cookie: `remember-me=${base64(text)}` })),
    target('login form', ['username=alice&password=pw&remember-me=on'], body('POST /login', FORM), LARGE),
    target('logout target', samples.URLS, (text) => message('POST /logout', FORM, `${new URLSearchParams({ to: text })}`), LARGE),
    target('PUT form', samples.QUERIES, body('PUT /open/echo', FORM), LARGE),
    target('bound form', [samples.NESTED_FORM], body('POST /open/form', FORM), LARGE),
    target('JSON login', ['{"username":"alice","password":"pw"}'], body('POST /login', JSON_BODY), { json: true }),
    target('JSON', ['{"text":"a","count":1,"tags":["b"]}'], body('POST /open/json', JSON_BODY), { ...LARGE, json: true }),
    target(
      'multipart form',
      [multipart(['name="a"', '1'], ['name="f"; filename="g"; filename*=UTF-8\'\'%C3%A9\r\nContent-Type: a/b', 'c'])],
      body('POST /open/parts', MULTIPART),
      LARGE,
    ),
    ...['POST /open/json', 'POST /open/echo', 'PUT /open/echo'].map((line) =>
      target(
        `Content-Type of ${line}`,
        [...samples.MEDIA_TYPES, MULTIPART['Content-Type'], `${FORM['Content-Type']};charset=UTF-16`],
        (text) => message(line, { 'Content-Type': inLine(text) }, '{}'),
      ),
    ),
  ];
}
