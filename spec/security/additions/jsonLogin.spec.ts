import { expect } from 'chai';
import { CsrfToken, Customizer, GetMapping, HttpServletRequest, type HttpSecurity, RestController } from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { RawConnection } from '../../support/rawHttp.js';
import { applications, chainOf, TwoUsers, WhoAmI } from '../../support/securedApplication.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const ALICE = JSON.stringify({ username: 'alice', password: 'pw' });

@RestController
class Tokens {
  @GetMapping('/csrf')
  token(request: HttpServletRequest): string {
    return request.getAttribute<CsrfToken>('_csrf')!.getToken();
  }
}

describe('http.jsonLogin', () => {
  const start = applications();
  const site = (configure: (http: HttpSecurity) => unknown = (http) => http.csrf((csrf) => csrf.disable())) =>
    start([
      TwoUsers,
      WhoAmI,
      Tokens,
      chainOf((http) => {
        http.authorizeHttpRequests((rules) => rules.requestMatchers('/csrf', '/error').permitAll().anyRequest().authenticated());
        configure(http.jsonLogin(Customizer.withDefaults()));
      }),
    ]);

  it('needs the CSRF token, replaces it and the session id, and keeps the login until logout', async () => {
    const { send } = await site(() => undefined);
    const before = await send('GET /csrf');
    expect((await send('POST /login', { ...JSON_TYPE, cookie: before.cookie }, ALICE)).status).to.equal(403);
    const login = await send('POST /login', { ...JSON_TYPE, cookie: before.cookie, 'x-csrf-token': before.text }, ALICE);
    expect([login.status, login.headers.get('content-type'), login.text]).to.eql([
      200,
      'application/json',
      '{"username":"alice"}',
    ]);
    const { cookie } = login;
    expect(cookie)
      .to.match(/^JSESSIONID=/)
      .and.not.equal(before.cookie);
    expect((await send('GET /me', { cookie })).text).to.equal('/me as alice');
    expect((await send('GET /me', { cookie: before.cookie })).status).to.equal(401);
    expect((await send('POST /me', { cookie, 'x-csrf-token': before.text })).status).to.equal(403);
    const token = (await send('GET /csrf', { cookie })).text;
    expect((await send('POST /logout', { cookie, 'x-csrf-token': token })).status).to.equal(204);
    expect((await send('GET /me', { cookie })).status).to.equal(401);
  });

  it('answers a wrong password and an unknown user alike', async () => {
    const { send } = await site();
    for (const username of ['alice', 'nobody']) {
      const { status, text } = await send('POST /login', JSON_TYPE, JSON.stringify({ username, password: 'no' }));
      expect([status, JSON.parse(text)]).to.eql([
        401,
        { title: 'Unauthorized', status: 401, detail: 'The login was not accepted.', instance: '/login' },
      ]);
    }
  });

  it('refuses a body that is no login, and quotes none of it', async () => {
    const { send } = await site();
    const cases: [string, string, number][] = [
      ['text/plain', ALICE, 415],
      ['text/plain; application/json', ALICE, 415],
      ['application/jsonp', ALICE, 415],
      ['application/json; charset=utf-16', ALICE, 415],
      ['Application/JSON; Charset="UTF-8"', `\ufeff${ALICE}\r\n`, 200],
      ['application/json', '', 400],
      ['application/json', 'null', 400],
      ['application/json', `[${ALICE}]`, 400],
      ['application/json', '{"username":"alice","password":hunter2}', 400],
      ['application/json', '{"username":"alice"}', 400],
      ['application/json', '{"username":["alice"],"password":"hunter2"}', 400],
      ['application/json', '{"username":"alice","password":{"$ne":null}}', 400],
      ['application/json', '{"username":"alice","password":"\\ud800"}', 400],
      ['application/json', `{"__proto__":${ALICE}}`, 400],
      ['application/json', ALICE.padEnd(8192), 200],
      ['application/json', ALICE.padEnd(8193), 413],
    ];
    const logs = await captureLogs(async () => {
      for (const [type, body, expected] of cases) {
        const { status, text } = await send('POST /login?username=alice&password=pw', { 'content-type': type }, body);
        expect(status, `${type} ${body.trim()}`).to.equal(expected);
        expect(text).not.to.include('hunter2');
      }
    }, 'debug');
    expect(JSON.stringify(logs)).to.include('ended by JsonLoginFilter').and.not.include('hunter2');
  });

  it('refuses a chunked body at the limit, without waiting for its end', async () => {
    const { context } = await site();
    const head = 'POST /login HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nTransfer-Encoding: chunked\r\n\r\n';
    const connection = await RawConnection.open(context.getWebServer().getPort(), `${head}2400\r\n${' '.repeat(0x2400)}\r\n`);
    expect(await connection.until(/8192 bytes/)).to.match(/^HTTP\/1.1 413/);
    connection.socket.destroy();
  });

  it('remembers a login that asks for it, and obeys the limit on sessions', async () => {
    const { send } = await site((http) =>
      http
        .csrf((csrf) => csrf.disable())
        .rememberMe((remember) => remember.rememberMeParameter('stay'))
        .sessionManagement((sessions) => sessions.maximumSessions(1).maxSessionsPreventsLogin(true)),
    );
    const logIn = (username: string, stay: unknown) =>
      send('POST /login', JSON_TYPE, JSON.stringify({ username, password: 'pw', stay }));
    expect((await logIn('alice', true)).cookie).to.include('remember-me=');
    expect((await logIn('root', false)).cookie).not.to.include('remember-me=');
    expect((await logIn('root', false)).status).to.equal(401);
  });

  it('shares its URL with form login, and leaves the challenge of Basic in place', async () => {
    const { send } = await site((http) =>
      http
        .csrf((csrf) => csrf.disable())
        .formLogin(Customizer.withDefaults())
        .httpBasic(Customizer.withDefaults()),
    );
    expect((await send('POST /login', JSON_TYPE, ALICE)).status).to.equal(200);
    expect((await send('POST /login', {}, new URLSearchParams({ username: 'alice', password: 'pw' }))).location).to.equal('/');
    expect((await send('GET /me')).headers.get('www-authenticate')).to.match(/^Basic/);
    expect((await send('GET /me', { accept: 'text/html' })).location).to.equal('/login');
  });

  it('takes another URL, other fields and other handlers', async () => {
    const { send } = await site((http) =>
      http
        .csrf((csrf) => csrf.disable())
        .jsonLogin((login) =>
          login
            .loginProcessingUrl('/session')
            .usernameParameter('user')
            .passwordParameter('secret')
            .authenticationDetailsSource(() => 'details')
            .successHandler((request, response, user) =>
              response.getWriter().write(`${user.getDetails()} ${request.getParameter('secret')}`),
            )
            .failureHandler((_request, response) => response.setStatus(422)),
        ),
    );
    expect((await send('POST /session', JSON_TYPE, '{"user":"alice","secret":"pw"}')).text).to.equal('details null');
    expect((await send('POST /session', JSON_TYPE, '{"user":"alice","secret":"no"}')).status).to.equal(422);
  });
});
