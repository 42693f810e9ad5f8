import { expect } from 'chai';
import { AccessDeniedException, Customizer, GetMapping, type HttpSecurity, HttpServletResponse, RestController } from 'vernal';
import { applications, basic, chainOf, TwoUsers, WhoAmI } from '../../support/securedApplication.js';

@RestController
class Refusing {
  @GetMapping('/thrown')
  thrown(): string {
    throw new AccessDeniedException('needs ROLE_SECRET');
  }

  @GetMapping('/begun')
  begun(response: HttpServletResponse): void {
    response.getWriter().write('half a page');
    response.sendError(403, 'needs ROLE_SECRET');
    response.getWriter().write('and more');
  }

  @GetMapping('/own')
  own(response: HttpServletResponse): void {
    response.setStatus(403);
    response.getWriter().write('my own words');
  }
}

describe('http.problemDetails', () => {
  const start = applications();
  const site = (configure: (http: HttpSecurity) => unknown) =>
    start([
      TwoUsers,
      WhoAmI,
      Refusing,
      chainOf((http) => {
        http.authorizeHttpRequests((rules) => rules.requestMatchers('/admin').hasRole('ADMIN').anyRequest().authenticated());
        configure(http.problemDetails(Customizer.withDefaults()));
      }),
    ]);
  const formAndBasic = (http: HttpSecurity) => http.formLogin(Customizer.withDefaults()).httpBasic(Customizer.withDefaults());

  it('gives a 401 a body, and keeps the challenge and the security headers', async () => {
    const { send } = await site(formAndBasic);
    for (const headers of [{}, basic('alice', 'no'), { 'x-requested-with': 'XMLHttpRequest' }]) {
      const answer = await send('GET /me?secret=1', headers);
      expect(answer.headers.get('content-type')).to.equal('application/problem+json');
      expect(answer.headers.get('x-frame-options')).to.equal('DENY');
      expect(answer.headers.has('www-authenticate')).to.equal(!('x-requested-with' in headers));
      expect([answer.status, JSON.parse(answer.text)]).to.eql([
        401,
        { title: 'Unauthorized', status: 401, detail: 'This request needs valid credentials.', instance: '/me' },
      ]);
    }
  });

  it('gives every 403 the same body, whatever refused the request', async () => {
    const { send } = await site(formAndBasic);
    for (const line of ['GET /admin', 'GET /thrown', 'GET /begun', 'POST /me']) {
      const { status, text } = await send(line, basic('alice'));
      expect([status, JSON.parse(text)], line).to.eql([
        403,
        { title: 'Forbidden', status: 403, detail: 'This request is not allowed.', instance: line.split(' ')[1] },
      ]);
    }
  });

  it("leaves a browser's answers, a handler's own body and other statuses alone", async () => {
    const { send } = await site(formAndBasic);
    expect((await send('GET /me', { accept: 'text/html' })).location).to.equal('/login');
    expect((await send('GET /admin', { accept: 'text/html', ...basic('alice') })).headers.get('content-type')).not.to.include(
      'problem',
    );
    expect((await send('GET /own', basic('alice'))).text).to.equal('my own words');
    expect((await send('GET /me', basic('alice'))).text).to.equal('/me as alice');
  });

  it('keeps a bearer challenge, and takes a matcher and a customizer', async () => {
    const { send } = await site((http) =>
      http
        .oauth2ResourceServer((server) => server.jwt((jwt) => jwt.decoder(() => expect.fail('no token is sent'))))
        .problemDetails((problems) =>
          problems
            .requestMatcher((request) => request.getRequestURI() !== '/bare')
            .problemCustomizer((problem) => problem.setProperty('help', 'Grüße')),
        ),
    );
    const answer = await send('GET /me', { accept: 'text/html' });
    expect(answer.headers.get('www-authenticate')).to.match(/^Bearer/);
    expect(JSON.parse(answer.text)).to.include({ status: 401, help: 'Grüße' });
    expect(await send('GET /bare')).to.include({ status: 401, text: '' });
  });
});
