// Conversations that were also held with Spring Boot 4.2.0; ../fixtures/spring-answers.json has what it answered.
import type { Script, ScriptedProvider } from './scriptedProvider.js';
import { Visitor } from './Visitor.js';

export function propertiesFor(issuer: string, all: boolean): string[] {
  const client = (id: string, settings: Record<string, string>) =>
    Object.entries({ 'client-id': 'my-app', 'client-secret': 'secret-of app+1', provider: 'op', ...settings }).map(
      ([name, value]) => `registration.${id}.${name}=${value}`,
    );
  const others = [
    client('plain', {
      scope: 'read,write',
      provider: 'plain',
      'client-name': 'Plain',
      'client-authentication-method': 'client_secret_post',
      'authorization-grant-type': 'authorization_code',
      'redirect-uri': '{baseUrl}/{action}/oauth2/code/{registrationId}',
    }),
    client('public', { scope: 'openid', 'client-secret': '', 'client-authentication-method': 'none' }),
    client('calendar', { scope: 'events', 'redirect-uri': '{baseUrl}/open/me' }),
    client('job', { scope: 'jobs', 'authorization-grant-type': 'client_credentials' }),
    ['google', 'github', 'facebook', 'x'].map((id) => `registration.${id}.client-id=my-app`),
    [
      `authorization-uri=${issuer}/auth?tenant=a`,
      `token-uri=${issuer}/token`,
      `user-info-uri=${issuer}/user`,
      'user-name-attribute=id',
      'user-info-authentication-method=form',
    ].map((each) => `provider.plain.${each}`),
  ];
  return [`provider.op.issuer-uri=${issuer}`, ...client('op', { scope: 'openid,email' }), ...(all ? others.flat() : [])].map(
    (each) => `--spring.security.oauth2.client.${each}`,
  );
}

type Step = (visitor: Visitor, provider: ScriptedProvider) => Promise<unknown>;

const brief = ({ status, location }: { status: number; location: string }) => `${status} ${location}`.trim();
const get =
  (path: string, headers?: Record<string, string>): Step =>
  async (visitor) =>
    brief(await visitor.send(path, undefined, headers));
const me: Step = (visitor) => visitor.text('/open/me');
const read =
  (path: string): Step =>
  async (visitor) => {
    const answer = await visitor.send(path);
    return answer.status === 200 ? answer.text : brief(answer);
  };
const script =
  (given: Script): Step =>
  async (_, provider) =>
    void (provider.script = given);
const logIn =
  (id = 'op'): Step =>
  async (visitor, provider) =>
    brief(await visitor.logIn(provider, id));
const back =
  (change: (url: string) => string, start?: string): Step =>
  async (visitor, provider) =>
    brief(await visitor.send(change(await visitor.start(provider, start))));
const links: Step = async (visitor) =>
  Array.from(
    (await visitor.text('/login?error')).matchAll(/href="(\/oauth2[^"]*)"[^>]*>(?:Continue with )?([^<]*)/g),
    (found) => `${found[1]} ${found[2]}`,
  )
    .sort()
    .join(', ');
const calls: Step = async (_, provider) =>
  provider.calls
    .splice(0)
    .map(
      ({ method, path, headers, form }) =>
        `${method} ${path} [${headers.authorization ?? ''}] ${[...form]
          .map((pair) => pair.join('='))
          .sort()
          .join('&')}`,
    )
    .join(' | ');
const logOut: Step = async (visitor) =>
  brief(await visitor.send('/logout', { _csrf: /name="_csrf"[^>]*value="([^"]+)/.exec(await visitor.text('/open/csrf'))![1]! }));
const backChannel =
  (claims: object, id = 'op', typ?: string): Step =>
  async (visitor, provider) => {
    const events = { 'http://schemas.openid.net/event/backchannel-logout': {} };
    const form = { logout_token: await provider.sign({ jti: 'j', events, ...claims }, typ) };
    const { status, text } = await new Visitor(visitor.origin).send(`/logout/connect/back-channel/${id}`, form);
    return `${status} ${/"error(_code)?":"\w+"/.exec(text)?.[0] ?? ''}`.trim();
  };
const attempt = (given: Script, id?: string) => [script(given), logIn(id), me];
const expiring = script({ token: { expires_in: 30, scope: 'openid', refresh_token: 'secret-refresh' } });
const inAnHour = Math.floor(Date.now() / 1000) + 3600;

export const WITH_PROPERTIES_ALONE: Record<string, Step[]> = {
  'the filters': [logIn(), read('/open/filters')],
  'a browser with one provider': [get('/page?a=1'), logIn(), me],
  'other clients': [
    get('/page', { accept: 'application/json' }),
    get('/page', { 'x-requested-with': 'XMLHttpRequest' }),
    get('/favicon.ico', { accept: 'image/*' }),
  ],
  'the login page': [get('/login'), links, get('/login?logout'), get('/login?other')],
  'a logout': [logIn(), logOut, get('/page')],
};

export const WITH_A_CHAIN: Record<string, Step[]> = {
  'the filters': [read('/open/filters')],
  'a browser with several providers': [get('/page'), links],
  'authorization requests': [
    'op',
    'plain',
    'public',
    'google',
    'github',
    'facebook',
    'x',
    'plain?action=authorize',
    'job',
    'nobody',
    'op/more',
  ].map((id) => get(`/oauth2/authorization/${id}`)),
  'an OpenID login': [logIn(), me, calls, read('/token/current')],
  'a plain login': [logIn('plain'), me, calls],
  'a public client': [logIn('public'), me, calls],
  'granted scopes': attempt({ token: { scope: 'openid extra' } }),
  'a token response with odd fields': attempt({
    token: { token_type: 'bearer', expires_in: '600', refresh_token: null, scope: '' },
  }),
  'a callback with nothing': [get('/login/oauth2/code/op'), me],
  'a callback that nobody asked for': [get('/login/oauth2/code/op?code=a&state=b'), me, calls],
  'a callback with another state': [back((url) => `${url}x`), me, calls],
  'a callback with no state': [back((url) => url.split('&')[0]!), me],
  'a callback with an error': [back((url) => url.replace('code=secret-code', 'error=access_denied')), me, calls],
  'a callback with a code and an error': [back((url) => `${url}&error=access_denied`), me],
  "a callback at another registration's path": [back((url) => url.replace('code/op', 'code/plain')), me],
  'a callback used twice': [
    async (visitor, provider) => {
      const url = await visitor.start(provider);
      return [brief(await visitor.send(url)), brief(await visitor.send(url))].join();
    },
    me,
  ],
  'a refused code': attempt({ tokenStatus: 400, token: { error: 'invalid_grant' } }),
  'a refused client': attempt({ tokenStatus: 401, token: { error: 'invalid_client' } }),
  'a broken token endpoint': attempt({ tokenStatus: 503 }),
  'an error with status 200': attempt({ tokenStatus: 200, token: { error: 'bad_verification_code' } }, 'plain'),
  'an unknown token type': attempt({ token: { token_type: 'mac' } }),
  'no ID token': attempt({ token: { id_token: undefined } }),
  'an ID token that is no JWT': attempt({ token: { id_token: 'text' } }),
  'an ID token signed by another key': attempt({ otherKey: true }),
  'another nonce': attempt({ claims: { nonce: 'other' } }),
  'no nonce': attempt({ claims: { nonce: undefined } }),
  'another issuer': attempt({ claims: { iss: 'https://other.example' } }),
  'another audience': attempt({ claims: { aud: 'other' } }),
  'two audiences': attempt({ claims: { aud: ['my-app', 'other'] } }),
  'two audiences and this party': attempt({ claims: { aud: ['my-app', 'other'], azp: 'my-app' } }),
  'another party': attempt({ claims: { azp: 'other' } }),
  'an expired ID token': attempt({ claims: { iat: 1000, exp: 2000 } }),
  'an ID token from the future': attempt({ claims: { iat: inAnHour, exp: inAnHour + 60 } }),
  'an ID token that is not yet valid': attempt({ claims: { nbf: inAnHour } }),
  'an ID token with no expiry': attempt({ claims: { exp: undefined } }),
  'an ID token with no subject': attempt({ claims: { sub: undefined } }),
  'user info about another': attempt({ user: { sub: 'bob' } }),
  'user info that differs from the ID token': attempt({ claims: { email: 'signed@example.com' } }),
  'user info refused': attempt({ userStatus: 401 }),
  'user info with no name': attempt({ user: { id: undefined } }, 'plain'),
  'a refresh': [
    expiring,
    logIn(),
    calls,
    script({ user: { email: 'new@example.com' } }),
    read('/token/current'),
    calls,
    me,
    read('/token/current'),
    calls,
  ],
  'a refresh for another subject': [
    expiring,
    logIn(),
    script({ claims: { sub: 'bob' }, user: { sub: 'bob' } }),
    read('/token/current'),
    me,
  ],
  'a refresh during an outage': [
    expiring,
    logIn(),
    script({ tokenStatus: 503 }),
    read('/token/current'),
    script({}),
    read('/token/current'),
  ],
  'a refresh with fewer scopes': [expiring, logIn(), calls, read('/token/current?scope=email'), calls],
  'a refused refresh': [
    expiring,
    logIn(),
    script({ tokenStatus: 400, token: { error: 'invalid_grant' } }),
    read('/token/current'),
    read('/token/current'),
  ],
  'client credentials': [read('/open/job'), read('/open/job'), calls],
  'a second authorization': [logIn(), calls, back((url) => url, '/token/calendar'), calls, read('/token/calendar')],
  'a second authorization refused': [
    back((url) => url.replace('code=secret-code', 'error=access_denied&error_description=No+way'), '/open/calendar'),
  ],
  'a logout at the provider': [logIn(), logOut, me],
  'a logout after a plain login': [logIn('plain'), logOut],
  'a back-channel logout by session': [logIn(), backChannel({ sid: 'other' }), me, backChannel({}, 'op', 'logout+jwt'), me],
  'a back-channel logout by subject': [logIn(), backChannel({ sid: undefined, exp: undefined }), me],
  'bad logout tokens': [
    logIn(),
    ...[
      { nonce: 'n' },
      { events: {} },
      { jti: undefined },
      { aud: 'other' },
      { iss: 'https://other.example' },
      { sub: undefined, sid: undefined },
      { iat: 1000, exp: 2000 },
    ].map((claims) => backChannel(claims)),
    backChannel({}, 'nobody'),
    script({ otherKey: true }),
    backChannel({}),
    async (visitor) => brief(await visitor.send('/logout/connect/back-channel/op', {})),
    me,
  ],
};

/** The answers, with ports and random values masked. */
export async function converse(steps: Step[], origin: string, provider: ScriptedProvider): Promise<string[]> {
  provider.script = {};
  provider.calls.length = 0;
  const visitor = new Visitor(origin);
  const answers: string[] = [];
  for (const step of steps) {
    const answer = await step(visitor, provider);
    if (typeof answer === 'string') answers.push(answer);
  }
  return answers.map((answer) =>
    answer
      .replaceAll(origin, 'APP')
      .replaceAll(encodeURIComponent(origin), 'APP')
      .replaceAll(provider.issuer, 'OP')
      .replace(/;jsessionid=\w+/, '')
      .replace(/id_token_hint=[^&]+/, 'id_token_hint=*')
      .replace(/\b(state|nonce|code_challenge|code_verifier)=([\w-]+)/g, (_, name, value) => `${name}=(${value.length})`),
  );
}
