import { expect } from 'chai';
import fc from 'fast-check';
import { Cookie, Duration, SessionSerializer } from 'vernal';
import { basic } from '../support/securedApplication.js';
import { CONNECTORS, onEachConnector, servletOf } from '../support/serve.js';
import { type RunningSite, startSite } from './site.js';
import { exchange, FORM, headerOf, message } from './wire.js';

const runs = (numRuns: number) => ({ seed: 1, numRuns });
const textOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((chosen) => chosen.join(''));

const PATH_PIECES =
  '/ // /. /.. /open/.. /%2e /%2e%2e /..; ; ;a=b %2f %2F %5c \\ %00 %0a %20 %09 %25 %3b . * ? .json %C4%B1'.split(' ');
const GUARDED = ['/admin', '/admin/x', '/admin/file.txt', '/open/x/secret'];

/** A guarded path, with some characters escaped or in upper case, and some pieces put in. */
const disguisedPath = fc
  .tuple(
    fc.constantFrom(...GUARDED),
    fc.array(fc.tuple(fc.nat(20), fc.constantFrom('escape', 'escape', 'upper', ...PATH_PIECES)), { maxLength: 2 }),
  )
  .map(([path, changes]) => {
    const characters = [...path, ''];
    for (const [position, change] of changes) {
      const at = position % characters.length;
      const old = characters[at];
      if (change === 'escape') characters[at] = Buffer.from(old).toString('hex').replace(/../g, '%$&');
      else characters[at] = change === 'upper' ? old.toUpperCase() : change + old;
    }
    return `/${characters.join('').replace(/^\//, '')}`;
  });

const hostileText = textOf(
  ['\r', '\n', '\r\n', '\0', '\u010d', '\u010a', '\u2028', '\x85', '\t', ' ', ';', 'a', 'é', 'Injected: 1', '%0d%0a'],
  5,
);

describe('for any input, a secured application', function () {
  this.timeout(120_000);
  const sites: RunningSite[] = [];
  before(async () => {
    for (const connector of CONNECTORS) sites.push(await startSite(connector));
  });
  after(() => Promise.all(sites.map((site) => site.close())));
  const ask = (text: string) => Promise.all(sites.map(({ port }) => exchange(port, text)));

  for (const [how, lineOf] of [
    ['asked for', (path: string) => `GET ${path}`],
    ['forwarded to', (path: string) => `GET /open/forward?to=${encodeURIComponent(path)}`],
  ] as const) {
    it(`applies the rule of the resource that it serves, however the path that is ${how} is spelled`, async () => {
      let reached = 0;
      const guarded = fc.asyncProperty(disguisedPath, async (path) => {
        for (const { body } of await ask(message(lineOf(path), basic('alice')))) expect(body).not.to.equal('ADMIN');
        if ((await exchange(sites[0].port, message(lineOf(path), basic('root')))).body === 'ADMIN') reached++;
      });
      await fc.assert(guarded, { ...runs(120), examples: GUARDED.map((path): [string] => [`${path}/`]) });
      expect(reached, 'spellings that do name a guarded resource').to.be.above(20);
    });
  }

  it('applies the rule of the resource that it serves behind a firewall that blocks no character', async () => {
    const site = await startSite(CONNECTORS[0], '--site.relaxed-firewall=true');
    const bodyOf = async (path: string, user: string) => (await exchange(site.port, message(`GET ${path}`, basic(user)))).body;
    const examples = ['//admin/file.txt', '/;a/admin/file.txt', '/%2e/admin/file.txt', '/.;a/admin//file.txt'];
    try {
      for (const path of examples) expect(await bodyOf(path, 'root'), path).to.equal('ADMIN');
      const guarded = fc.asyncProperty(disguisedPath, async (path) => (await bodyOf(path, 'alice')) !== 'ADMIN');
      await fc.assert(guarded, { ...runs(100), examples: examples.map((path): [string] => [path]) });
    } finally {
      await site.close();
    }
  });

  it('redirects only to itself where the target must be local', async () => {
    const starts = fc.constantFrom('', '/', '/', '//', '/\\', '/\t/', 'http://site.test', 'http:', 'https://', 'javascript:');
    const rest = textOf(['/', '\\', 'other.test', '@', '.', '..', ':', '?', '#', '%2f', '\t', '\n', ' ', 'a', '\uff0f'], 4);
    const seen = new Set<string>();
    const local = fc.asyncProperty(starts, rest, async (start, more) => {
      for (const reply of await ask(message('POST /logout', FORM, `to=${encodeURIComponent(start + more)}`))) {
        const url = new URL(headerOf(reply, 'location') ?? '', 'http://site.test/logout');
        expect([reply.status, url.origin]).to.deep.equal([302, 'http://site.test']);
        seen.add(url.href);
      }
    });
    await fc.assert(local, runs(150));
    expect(seen.size).to.be.above(10);
  });

  it('returns from a login to itself, whatever request was saved', async () => {
    const local = fc.asyncProperty(textOf([...PATH_PIECES, 'other.test', '@', ':'], 3), async (rest) => {
      const [{ port }] = sites;
      const cookie = headerOf(await exchange(port, message(`GET /${rest}`, { Accept: 'text/html' })), 'set-cookie') ?? '';
      const login = await exchange(port, message('POST /login', { ...FORM, cookie }, 'username=alice&password=pw'));
      expect(login.status).to.equal(302);
      expect(new URL(headerOf(login, 'location')!, 'http://site.test/login').origin).to.equal('http://site.test');
    });
    await fc.assert(local, runs(60));
  });

  it('cancels a remember-me cookie that has a broken escape', async () => {
    for (const reply of await ask(message('GET /open/echo', { Cookie: `remember-me=${btoa('alice%4:1:SHA256:0')}` }))) {
      expect(reply.status).to.equal(200);
      expect(headerOf(reply, 'set-cookie')).to.match(/^remember-me=; Max-Age=0/);
    }
  });

  it('gives the same answer on both connectors', async () => {
    const pairs = textOf(['a', 'b', '=', '&', '+', '%20', '%C3%A9', '%FF', '%', ';', '?', '|'], 6);
    const value = textOf(['a', 'de-CH', '=', '; ', ',', '"', ' ', '\t', ';q=0.5', '*/*', 'text/html'], 5);
    const requests = fc.record({
      method: fc.constantFrom('GET', 'GET', 'POST', 'PUT', 'DELETE', 'HEAD', 'OPTIONS', 'TRACE'),
      path: fc.oneof({ weight: 3, arbitrary: fc.constantFrom('/open/echo', '/open/echo', '/open.txt', '/me') }, disguisedPath),
      query: fc.oneof(
        fc.constant(''),
        pairs.map((text) => `?${text}`),
      ),
      headers: fc.dictionary(fc.constantFrom('Cookie', 'X-Note', 'Accept', 'Accept-Language'), value),
      body: fc.option(pairs, { nil: undefined }),
    });
    const ofTheConnector = /^(date|connection|keep-alive|uwebsockets):/i;
    const same = fc.asyncProperty(requests, async ({ method, path, query, headers, body }) => {
      const replies = await ask(message(`${method} ${path}${query}`, { ...FORM, ...headers }, body));
      const [first, second] = replies.map((reply) => ({
        status: reply.status,
        headers: reply.headers.filter((line) => !ofTheConnector.test(line)).map((line) => line.replace(/=\w{32}/, '')),
        body: reply.body.replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/, ''),
      }));
      expect(first).to.deep.equal(second);
      expect(first.status).to.be.within(200, 499);
    });
    await fc.assert(same, runs(200));
  });
});

onEachConnector('for any text, a response', (serve) => {
  it('has no header but the one that was set', async () => {
    let [text, way] = ['', 0];
    const servlet = servletOf((_request, response) => {
      const cookie = new Cookie('c', 'v');
      const ways = [
        () => response.setHeader('X-Note', `a${text}`),
        () => response.addHeader(`X-Note${text.replace('Injected: 1', ':')}`, 'a'),
        () => response.setContentType(`text/plain;a=${text}`),
        () => (response.setContentType('text/plain'), response.setCharacterEncoding(text)),
        () => response.sendRedirect(`/${text}`),
        () => response.sendError(400, text),
        () => response.addCookie(new Cookie('c', text)),
        () => response.addCookie(new Cookie(`c${text}`, 'v')),
        () => (cookie.setPath(text), response.addCookie(cookie)),
        () => (cookie.setAttribute('Note', text), response.addCookie(cookie)),
      ];
      ways[way]();
    });
    const { port } = await serve((context) => context.addServlet('s', servlet).addMapping('/'));
    const whole = fc.asyncProperty(hostileText, fc.nat(9), async (...chosen) => {
      [text, way] = chosen;
      const { status, headers } = await exchange(port, message('GET /'));
      expect(status).to.be.oneOf([200, 302, 400, 500]);
      expect(headers.join('\n')).to.match(/^content-length: /im);
      for (const line of headers) {
        expect(line).to.match(
          /^(x-note[\w%]*|content-(type|length)|location|set-cookie|date|connection|keep-alive|uwebsockets):[^\r\n\0]*$/i,
        );
      }
    });
    await fc.assert(whole, runs(250));
  });

  it('sets a cookie that comes back as it was', async () => {
    let sent = new Cookie('a', 'b');
    const servlet = servletOf((request, response) => {
      response.addCookie(sent);
      response.setContentType('application/json;charset=UTF-8');
      response.getWriter().print(JSON.stringify(request.getCookies()?.map((each) => [each.getName(), each.getValue()])));
    });
    const site = await serve((context) => context.addServlet('s', servlet).addMapping('/'));
    const names = fc.stringMatching(/^[\w!#$%&'*+.^`|~-]{1,8}$/);
    // Not at the end, where uWebSockets.js drops bytes beyond ASCII.
    const inner = textOf(['', 'é', '€', '😀'], 2);
    const returns = fc.asyncProperty(names, inner, fc.stringMatching(/^[!#-+\--:<-[\]-~]{1,12}$/), async (name, start, rest) => {
      sent = new Cookie(name, start + rest);
      const { cookie } = await site.send('GET /');
      expect(JSON.parse((await site.send('GET /', { headers: { cookie } })).text)).to.deep.equal([[name, start + rest]]);
    });
    await fc.assert(returns, runs(60));
  });
});

describe('for any data, SessionSerializer', () => {
  it('reads back what it stored', () => {
    const serializer = new SessionSerializer();
    const values = fc.anything({
      key: fc.oneof(fc.string(), fc.constantFrom('@type', 'state', '__proto__', 'constructor', 'toJSON')),
      values: [
        fc.string({ unit: 'binary' }),
        fc.constantFrom(null, undefined, true, '\ud800', '\0'),
        fc.double(),
        fc.uint8Array().map((bytes) => Buffer.from(bytes)),
        fc.integer().map((millis) => Duration.ofMillis(millis)),
      ],
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
    });
    const returns = fc.property(values, (value) => {
      const text = serializer.serialize('a', value);
      const read = serializer.deserialize('a', Buffer.from(text).toString());
      expect(fc.stringify(read)).to.equal(fc.stringify(value));
      expect(serializer.serialize('a', read)).to.equal(text);
    });
    fc.assert(returns, runs(500));
  });
});
