import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'chai';
import {
  AbstractRememberMeServices,
  BadCredentialsException,
  InMemoryTokenRepositoryImpl,
  NullSecurityContextRepository,
  PersistentRememberMeToken,
  PersistentTokenBasedRememberMeServices,
  RememberMeAuthenticationFilter,
  RememberMeTokenAlgorithm,
  TokenBasedRememberMeServices,
  User,
} from 'vernal';
import { captureLogs } from '../../../../support/captureLogs.js';
import { filteredSites } from '../../../../support/filteredSite.js';
import { currentName, loginOf, usersOf } from '../../../../support/principals.js';

const spring = JSON.parse(readFileSync(new URL('fixtures/spring-7.2-cookies.json', import.meta.url), 'utf8'));
const springUsers = (name) => User.withUsername(name).password(spring.storedPassword).roles('USER').build();
const fieldsOf = (cookie) => Buffer.from(cookie, 'base64').toString().split(':');
const cookieOf = (...fields) => Buffer.from(fields.join(':')).toString('base64').replaceAll('=', '');

describe('remember-me', () => {
  const start = filteredSites();
  const siteOf = (services, filter = new RememberMeAuthenticationFilter((token) => token, services)) => {
    filter.setSecurityContextRepository(new NullSecurityContextRepository());
    return start([filter], async (request, response) => {
      if (request.getRequestURI() === '/login')
        await services.loginSuccess(request, response, loginOf(request.getParameter('user') ?? 'ann'));
      if (request.getRequestURI() === '/fail') await services.loginFail(request, response);
      return currentName();
    });
  };
  const visit = (site, cookie) => site.browser({ 'remember-me': cookie })('GET /');

  describe('AbstractRememberMeServices', () => {
    it("calls each of a subclass's hooks, and uses its result", async () => {
      class InHeaders extends AbstractRememberMeServices {
        protected override rememberMeRequested = async (request, parameter) => request.getHeader(parameter) === 'please';
        protected override onLoginSuccess = (request, response, user) =>
          this.setCookie([user.getName(), 'x'], 5, request, response);
        protected override encodeCookie = (tokens) => tokens.join('.');
        protected override extractRememberMeCookie = async (request) => request.getHeader('X-Token');
        protected override decodeCookie = (value) => value.split('.');
        protected override processAutoLoginCookie = async ([name]) => this.getUserDetailsService().loadUserByUsername(name);
        protected override createSuccessfulAuthentication = async (_request, user) => loginOf(`remembered ${user.getUsername()}`);
        protected override cancelCookie = (_request, response) => response.setHeader('X-Cancel', this.getCookieName());
        protected override onLoginFail = (_request, response) => response.setHeader('X-Failed', 'yes');
      }
      const site = await siteOf(new InHeaders('key', usersOf('ann', 'locked')));
      const withToken = (token) => site.send('GET /', { headers: { 'X-Token': token } });
      expect((await site.send('GET /login?remember-me=on')).cookie).to.equal('');
      expect((await site.send('GET /login', { headers: { 'remember-me': 'please' } })).cookie).to.equal('remember-me=ann.x');
      expect((await withToken('ann.x')).text).to.equal('remembered ann');
      for (const refused of ['zed.x', 'locked.x']) expect((await withToken(refused)).headers['x-cancel']).to.equal('remember-me');
      expect((await site.send('GET /fail')).headers).to.include({ 'x-cancel': 'remember-me', 'x-failed': 'yes' });
    });

    it('keeps the cookie when the user store is down', async () => {
      const site = await siteOf(new TokenBasedRememberMeServices(spring.key, () => Promise.reject(new Error('down'))));
      await captureLogs(async () => expect(await visit(site, spring.signed[0].cookie)).to.include({ status: 500, cookie: '' }));
    });
  });

  describe('TokenBasedRememberMeServices', () => {
    for (const { username, cookie } of spring.signed) {
      it(`accepts the cookie that Spring issued to ${username}, and writes the name as Spring does`, async () => {
        const site = await siteOf(new TokenBasedRememberMeServices(spring.key, springUsers));
        const browser = site.browser({ 'remember-me': cookie });
        const seen = await start(
          [new RememberMeAuthenticationFilter((token) => token, new TokenBasedRememberMeServices(spring.key, springUsers))],
          () => encodeURI(currentName()),
        );
        expect((await visit(seen, cookie)).text).to.equal(encodeURI(username));
        await browser(`GET /login?remember-me=on&user=${encodeURIComponent(username)}`);
        expect(browser.cookies.get('remember-me')).not.to.equal(cookie);
        expect(fieldsOf(browser.cookies.get('remember-me'))[0]).to.equal(fieldsOf(cookie)[0]);
      });
    }

    it('cancels a cookie with any field changed, and logs no part of it', async () => {
      const site = await siteOf(new TokenBasedRememberMeServices(spring.key, springUsers));
      const [name, expiry, algorithm, signature] = fieldsOf(spring.signed[0].cookie);
      const forged = [
        ['bob', expiry, algorithm, signature],
        [name, `${expiry}0`, algorithm, signature],
        [name, '1e15', algorithm, signature],
        [name, expiry, 'MD5', signature],
        [name, expiry, algorithm, ''],
        [name],
      ];
      const logs = await captureLogs(async () => {
        for (const fields of forged)
          expect(await visit(site, cookieOf(...fields))).to.include({ text: 'nobody', cookie: 'remember-me=' });
      }, 'debug');
      expect(JSON.stringify(logs)).to.include('signature is wrong').and.not.include(signature);
    });

    it("calls each of a subclass's hooks, and uses its result", async () => {
      let expired = false;
      class Custom extends TokenBasedRememberMeServices {
        protected override retrieveUserName = () => 'bob';
        protected override retrievePassword = () => '{noop}secret';
        protected override calculateLoginLifetime = () => -1;
        protected override makeTokenSignature = (_expiry, name, password, algorithm) => `${name}-${password.length}-${algorithm}`;
        protected override isTokenExpired = () => expired;
      }
      const browser = (await siteOf(new Custom('key', usersOf('bob'), RememberMeTokenAlgorithm.MD5))).browser();
      expect((await browser('GET /login?remember-me=1')).headers['set-cookie']![0]).not.to.include('Max-Age');
      expect(fieldsOf(browser.cookies.get('remember-me')).slice(2)).to.eql(['MD5', 'bob-12-MD5']);
      expect((await browser('GET /')).text).to.equal('bob');
      expired = true;
      expect((await browser('GET /')).text).to.equal('nobody');
    });
  });

  describe('PersistentTokenBasedRememberMeServices', () => {
    const storing = (repository, date = new Date()) => {
      for (const { username, series, token } of spring.persistent)
        repository.createNewToken(new PersistentRememberMeToken(username, series, token, date));
      return new PersistentTokenBasedRememberMeServices('key', springUsers, repository);
    };

    it('accepts the cookies that Spring issued', async () => {
      const site = await siteOf(storing(new InMemoryTokenRepositoryImpl()));
      for (const { username, cookie } of spring.persistent) expect((await visit(site, cookie)).text).to.equal(username);
    });

    it('refuses a token that has not been used for two weeks', async () => {
      const site = await siteOf(storing(new InMemoryTokenRepositoryImpl(), new Date(Date.now() - 1_209_601_000)));
      expect(await visit(site, spring.persistent[0].cookie)).to.include({ text: 'nobody', cookie: 'remember-me=' });
    });

    it('lets one of several parallel requests use a token, however slow the repository', async () => {
      class Slow extends InMemoryTokenRepositoryImpl {
        override async getTokenForSeries(series) {
          return delay(15, await super.getTokenForSeries(series));
        }
      }
      const repository = new Slow();
      const site = await siteOf(storing(repository));
      await captureLogs(async () => {
        const answers = await Promise.all([1, 2, 3, 4].map(() => visit(site, spring.persistent[0].cookie)));
        expect(answers.filter(({ text }) => text === 'alice')).to.have.length(1);
      });
      expect(await repository.getTokenForSeries(spring.persistent[0].series)).to.equal(null);
      expect(await repository.getTokenForSeries(spring.persistent[1].series)).not.to.equal(null);
    });

    it("issues a subclass's series and tokens", async () => {
      let count = 0;
      class Counting extends PersistentTokenBasedRememberMeServices {
        protected override generateSeriesData = () => 'series';
        protected override generateTokenData = () => `token${++count}`;
        protected override getTokenValiditySeconds = () => 77;
      }
      const browser = (await siteOf(new Counting('key', usersOf('ann'), new InMemoryTokenRepositoryImpl()))).browser();
      await browser('GET /login?remember-me=yes');
      expect((await browser('GET /')).headers['set-cookie']![0])
        .to.include(cookieOf('series', 'token2'))
        .and.include('Max-Age=77');
    });
  });

  describe('InMemoryTokenRepositoryImpl', () => {
    it("drops a user's token that is unused longest past a thousand, and nobody else's", () => {
      const repository = new InMemoryTokenRepositoryImpl();
      const create = (name, series) => repository.createNewToken(new PersistentRememberMeToken(name, series, 't', new Date()));
      create('bob', 'bob');
      for (let index = 0; index < 1000; index++) create('ann', `s${index}`);
      repository.updateToken('s0', 'u', new Date());
      create('ann', 'one more');
      expect(['bob', 's0', 's1', 's2'].filter((series) => repository.getTokenForSeries(series))).to.eql(['bob', 's0', 's2']);
    });
  });

  describe('RememberMeAuthenticationFilter', () => {
    it("calls a subclass's hooks, and stops at a success handler", async () => {
      class Noting extends RememberMeAuthenticationFilter {
        protected override onSuccessfulAuthentication = (_request, response) => response.setHeader('X-Hook', currentName());
        protected override onUnsuccessfulAuthentication = (_request, response, failure) =>
          response.setHeader('X-Hook', failure.name);
      }
      const services = new TokenBasedRememberMeServices(spring.key, springUsers);
      const filter = new Noting(
        (token) => (token.getName() === 'alice' ? token : Promise.reject(new BadCredentialsException('No'))),
        services,
      );
      filter.setAuthenticationSuccessHandler((_request, response) => response.setStatus(204));
      const site = await siteOf(services, filter);
      const [welcome, refused] = [await visit(site, spring.signed[0].cookie), await visit(site, spring.signed[1].cookie)];
      expect([welcome.status, welcome.headers['x-hook']]).to.eql([204, 'alice']);
      expect([refused.text, refused.cookie, refused.headers['x-hook']]).to.eql([
        'nobody',
        'remember-me=',
        'BadCredentialsException',
      ]);
    });
  });
});
