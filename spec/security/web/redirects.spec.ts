import { expect } from 'chai';
import {
  AnyRequestMatcher,
  type AuthenticationEntryPoint,
  BadCredentialsException,
  DefaultRedirectStrategy,
  DelegatingAuthenticationEntryPoint,
  DispatcherType,
  FormPostRedirectStrategy,
  Http403ForbiddenEntryPoint,
  type HttpServletRequest,
  HttpStatus,
  HttpStatusEntryPoint,
  HttpsRedirectFilter,
  LoginUrlAuthenticationEntryPoint,
  NoOpAuthenticationEntryPoint,
  PathPatternRequestMatcher,
  PortMapperImpl,
  WebAttributes,
} from 'vernal';
import { filteredSites } from '../../support/filteredSite.js';

const asHost = (host: string) => ({ headers: { host } });

describe('redirects', () => {
  const start = filteredSites();
  const commencing = (entryPoint: AuthenticationEntryPoint, prepare?: (request: HttpServletRequest) => void) =>
    start(
      [],
      (request, response) => {
        if (request.getDispatcherType() === DispatcherType.FORWARD) return `forwarded to ${request.getServletPath()}`;
        prepare?.(request);
        return entryPoint.commence(request, response, new BadCredentialsException('no'));
      },
      '/app',
    );

  describe('DefaultRedirectStrategy', () => {
    it('uses what its hooks give', async () => {
      const strategy = new (class extends DefaultRedirectStrategy {
        protected override isContextRelative() {
          return true;
        }

        protected override calculateRedirectUrl(contextPath: string, url: string) {
          return `${super.calculateRedirectUrl(contextPath, url)}?hook`;
        }
      })();
      const site = await start([], (request, response) => strategy.sendRedirect(request, response, '/a'), '/app');
      expect((await site.send('GET /app/')).headers.location).to.equal('/a?hook');
    });

    it('refuses a status given as a number', () => {
      expect(() => new DefaultRedirectStrategy().setStatusCode(303 as never)).to.throw('HttpStatus');
    });
  });

  describe('LoginUrlAuthenticationEntryPoint', () => {
    it('redirects relatively, absolutely, or to HTTPS where the port is mapped', async () => {
      const entryPoint = new LoginUrlAuthenticationEntryPoint('/login');
      const site = await commencing(entryPoint);
      const location = async (host: string) => (await site.send('GET /app/a', asHost(host))).headers.location;
      expect(await location('localhost:8080')).to.equal('/app/login');
      entryPoint.setFavorRelativeUris(false);
      expect(await location('localhost:8443')).to.equal('http://localhost:8080/app/login');
      entryPoint.setForceHttps(true);
      expect(await location('localhost')).to.equal('https://localhost/app/login');
      expect(await location('localhost:81')).to.equal('http://localhost:81/app/login');
    });

    it('forwards, after moving the request to HTTPS if it must', async () => {
      const entryPoint = new LoginUrlAuthenticationEntryPoint('/login');
      entryPoint.setUseForward(true);
      const site = await commencing(entryPoint);
      expect((await site.send('GET /app/a')).text).to.equal('forwarded to /login');
      entryPoint.setForceHttps(true);
      expect((await site.send('GET /app/a%3Fb?c', asHost('localhost:8080'))).headers.location).to.equal(
        'https://localhost:8443/app/a%3Fb?c',
      );
    });

    it('tells the page which factors are wanted', async () => {
      const errors = [{ getRequiredFactor: () => ({ getAuthority: () => 'FACTOR_OTT' }), isExpired: () => true }];
      const site = await commencing(new LoginUrlAuthenticationEntryPoint('/login'), (request) =>
        request.setAttribute(WebAttributes.REQUIRED_FACTOR_ERRORS, errors),
      );
      expect((await site.send('GET /app/a')).headers.location).to.equal('/app/login?factor.type=ott&factor.reason=expired');
    });

    it('uses what its hooks give', async () => {
      const entryPoint = new (class extends LoginUrlAuthenticationEntryPoint {
        protected override determineUrlToUseForThisRequest() {
          return '/chosen';
        }

        protected override buildRedirectUrlToLoginPage(...given: Parameters<AuthenticationEntryPoint['commence']>) {
          return `${super.buildRedirectUrlToLoginPage(...given)}?built`;
        }

        protected override buildHttpsRedirectUrlForRequest() {
          return '/secure';
        }
      })('/login');
      const site = await commencing(entryPoint);
      expect((await site.send('GET /app/a')).headers.location).to.equal('/app/chosen?built');
      entryPoint.setUseForward(true);
      entryPoint.setForceHttps(true);
      expect((await site.send('GET /app/a')).headers.location).to.equal('/app/secure');
    });

    it('refuses at start-up a relative page, and an absolute one to forward to', () => {
      expect(() => new LoginUrlAuthenticationEntryPoint('login').afterPropertiesSet()).to.throw('must start with "/"');
      const entryPoint = new LoginUrlAuthenticationEntryPoint('https://localhost/login');
      entryPoint.setUseForward(true);
      expect(() => entryPoint.afterPropertiesSet()).to.throw('cannot be forwarded');
    });
  });

  describe('DelegatingAuthenticationEntryPoint', () => {
    it('uses the first match, and falls back to the first registered', async () => {
      const entryPoint = DelegatingAuthenticationEntryPoint.builder()
        .addEntryPointFor(new Http403ForbiddenEntryPoint(), () => false)
        .addEntryPointFor(new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED), PathPatternRequestMatcher.pathPattern('/api'))
        .build();
      const site = await commencing(entryPoint);
      expect([(await site.send('GET /app/api')).status, (await site.send('GET /app/a')).status]).to.eql([401, 403]);
    });

    it('needs a default when it is made from a map', () => {
      const entryPoint = new DelegatingAuthenticationEntryPoint(
        new Map([[AnyRequestMatcher.INSTANCE, new NoOpAuthenticationEntryPoint()]]),
      );
      expect(() => entryPoint.afterPropertiesSet()).to.throw('setDefaultEntryPoint');
    });
  });

  describe('HttpsRedirectFilter', () => {
    it('maps the port and keeps the encoding, for the requests that match', async () => {
      const filter = new HttpsRedirectFilter();
      const ports = new PortMapperImpl();
      ports.setPortMappings({ 81: 444 });
      filter.setPortMapper(ports);
      filter.setRequestMatcher((request) => request.getServletPath() !== '/plain');
      const site = await start([filter]);
      expect((await site.send('GET /a%20b?c=%26', asHost('localhost:81'))).headers.location).to.equal(
        'https://localhost:444/a%20b?c=%26',
      );
      expect((await site.send('GET /a', asHost('localhost'))).headers.location).to.equal('https://localhost/a');
      expect([(await site.send('GET /plain')).status, (await site.send('GET /a', asHost('localhost:82'))).status]).to.eql([
        200, 500,
      ]);
      expect(() => ports.setPortMappings({ 80: 'https' })).to.throw('1 to 65535');
    });
  });

  describe('FormPostRedirectStrategy', () => {
    it('turns the query into escaped fields of a form whose script alone may run', async () => {
      const site = await start([], (request, response) =>
        new FormPostRedirectStrategy().sendRedirect(request, response, '/to?a=%22%3C&b=1+2'),
      );
      const { text, headers } = await site.send('GET /');
      expect(text).to.contain('action="/to"').and.contain('name="a" value="&quot;&lt;"').and.contain('value="1+2"');
      expect(headers['content-security-policy']).to.equal(`script-src 'nonce-${/nonce="([^"]+)"/.exec(text)![1]}'`);
    });
  });
});
