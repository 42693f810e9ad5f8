// Floods that leave something behind, each against a new server. Memory must level off, and a login made beforehand must hold.
import { Agent } from 'node:http';
import { Child, cookieOf, many, MIB, report, send } from './harness.mjs';

const CONNECTIONS = 8;
const ROUNDS = 4;
const LOGIN = { path: '/login', body: 'username=alice&password=pw' };
const COOKIES = { cookie: 'a=;'.repeat(5000) };
const BIG_FORM = { path: '/me', body: 'a='.padEnd(2 * MIB, 'x') };
const BIG_FAILURE = { path: '/login', body: 'password=x&username='.padEnd(2 * MIB, 'x') };
const named = (path) => (index) => ({ path, body: `username=somebody-${index}@example.com&password=x&a=`.padEnd(2 * MIB, 'x') });

/**
 * What is sent, how often, and the request. None bears a session's cookie, so most leave a new session; `next` is then sent in it.
 * With `stays`, the first visit's session is not expected to end.
 */
const FLOODS = [
  ['plain pages', 36_000, { path: '/me' }],
  ['5,000 cookies each', 400, { path: '/me', headers: COOKIES }],
  ['14 KiB queries', 2000, { path: `/me?${'q'.repeat(14_336)}` }],
  ['1,000 parameters each', 800, { path: `/me?${many(1000, (index) => `p${index}=`).join('&')}` }],
  ['50 languages each', 10_000, { path: '/me', headers: { 'accept-language': many(50, () => 'de-CH').join() } }],
  ['saved forms of 2 MiB', 120, BIG_FORM],
  ['failed logins', 28_000, { path: '/login', body: 'username=nobody&password=x' }],
  ['failed logins of 2 MiB', 120, BIG_FAILURE],
  ['OAuth 2.0 authorization requests', 28_000, { path: '/oauth2/authorization/corp' }],
  ['SAML requests with 14 KiB queries', 2000, { path: `/saml2/authenticate/corp?${'q'.repeat(14_336)}` }],
  ['throttled logins in forms of 2 MiB', 120, named('/throttled')],
  ['one-time tokens in forms of 2 MiB', 120, named('/ott/generate'), { stays: true }],
  ['logins after a saved form of 2 MiB', 120, BIG_FORM, { next: LOGIN, stays: true }],
  ['logins, then a failed one of 2 MiB', 120, LOGIN, { next: BIG_FAILURE, stays: true }],
  ['plain pages, in a Map', 36_000, { path: '/me' }, { store: 'map' }],
  ['5,000 cookies each, in a Map', 400, { path: '/me', headers: COOKIES }, { store: 'map' }],
  ['saved forms of 2 MiB, in a Map', 120, BIG_FORM, { store: 'map' }],
  ['logins after a saved form of 2 MiB, in a Map', 120, BIG_FORM, { store: 'map', next: LOGIN, stays: true }],
];

let visits = 0;

/** Gives the session's cookie. */
async function visit(port, agent, sent, next) {
  const answer = await send(port, agent, typeof sent === 'function' ? sent(visits++) : sent);
  if (answer.statusCode !== 302) throw new Error(`A request of the flood got ${answer.statusCode}`);
  return next ? visit(port, agent, { ...next, headers: { cookie: cookieOf(answer) } }) : cookieOf(answer);
}

async function flood(port, count, sent, next) {
  const agent = new Agent({ keepAlive: true });
  let started = 0;
  await Promise.all(
    many(CONNECTIONS, async () => {
      while (started++ < count) await visit(port, agent, sent, next);
    }),
  );
  agent.destroy();
}

export async function tryFloods(heap, connector, wanted) {
  console.log('      live MiB before a flood, and after each quarter of it');
  for (const [title, count, sent, { store = 'container', next, stays } = {}] of FLOODS.filter(wanted)) {
    const server = new Child(heap, 'server.ts', connector, store);
    const port = await server.port();
    const login = await visit(port, false, LOGIN);
    const first = await visit(port, false, sent, next);
    const samples = [await server.memory()];
    while (samples.length <= ROUNDS) {
      await flood(port, count / ROUNDS, sent, next);
      samples.push(await server.memory());
    }
    const live = samples.map((sample) => sample.live);
    const level = live.at(-1) - Math.max(...live.slice(0, -1)) < heap / 20 && Math.max(...live) - live[0] < heap / 2;
    const loggedIn = (await send(port, false, { path: '/me', headers: { cookie: login } })).statusCode === 200;
    // A flood that was too short to end its own first session shows nothing.
    const filled = stays || cookieOf(await send(port, false, { path: '/me', headers: { cookie: first } })) !== undefined;
    const figures = `${live.map(Math.round).join(' ')}; resident ${samples.at(-1).rss.toFixed(0)}`;
    report(
      level && loggedIn && filled,
      `${count} ${title}: ${figures};${filled ? '' : ' the bound was not reached;'} the login ${loggedIn ? 'holds' : 'was lost'}`,
    );
    await server.stop();
  }
}
