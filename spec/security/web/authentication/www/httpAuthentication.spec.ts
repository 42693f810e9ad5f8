import { expect } from 'chai';
import { createHash } from 'node:crypto';
import {
  BadCredentialsException,
  BasicAuthenticationEntryPoint,
  BasicAuthenticationFilter,
  DigestAuthenticationEntryPoint,
  DigestAuthenticationFilter,
  type HttpServletRequest,
  type HttpServletResponse,
  NullUserCache,
  SecurityContextHolder,
  User,
  UsernameNotFoundException,
} from 'vernal';
import { currentName, loginOf } from '../../../../support/principals.js';
import { basic, later, passwords, securedSites } from '../../../../support/securedSites.js';

describe('BasicAuthenticationFilter', () => {
  const start = securedSites();
  const challenge = () => {
    const entryPoint = new BasicAuthenticationEntryPoint();
    entryPoint.setRealmName('a "b"');
    return entryPoint;
  };

  it('challenges wrong and malformed credentials, and passes other schemes on', async () => {
    const site = await start([new BasicAuthenticationFilter(passwords(), challenge())]);
    for (const authorization of [
      'Basic',
      'Basic !!!',
      'Basic YWxpY2U=',
      'Basic YWxpY2U6 c2VjcmV0',
      basic('alice:wrong').headers.authorization,
    ]) {
      const { status, headers } = await site.send('GET /', { headers: { authorization } });
      expect([status, headers['www-authenticate']], authorization).to.eql([401, 'Basic realm="a \\"b\\"", charset="UTF-8"']);
    }
    expect((await site.send('GET /', { headers: { authorization: 'bASIC YWxpY2U6c2VjcmV0' } })).text).to.equal('alice');
    expect((await site.send('GET /', { headers: { authorization: 'Bearer x' } })).text).to.equal('nobody');
  });

  it('splits at the first colon, in the configured charset', async () => {
    const filter = new BasicAuthenticationFilter((attempt) => loginOf(String(attempt.getCredentials() === 'é:x')));
    const site = await start([filter]);
    expect((await site.send('GET /', basic('a:é:x'))).text).to.equal('true');
    filter.setCredentialsCharset('ISO-8859-1');
    expect((await site.send('GET /', basic('a:é:x', 'latin1'))).text).to.equal('true');
  });

  it('calls its hooks and waits for them, and without an entry point goes on after a failure', async () => {
    const filter = new (class extends BasicAuthenticationFilter {
      protected override authenticationIsRequired(username: string) {
        return username !== 'bob' && super.authenticationIsRequired(username);
      }

      protected override async onSuccessfulAuthentication(_request: HttpServletRequest, response: HttpServletResponse) {
        await later();
        response.getWriter().write('welcome ');
      }

      protected override async onUnsuccessfulAuthentication(
        _request: HttpServletRequest,
        response: HttpServletResponse,
        failed: Error,
      ) {
        await later();
        response.getWriter().write(`${failed.name} `);
      }
    })(passwords());
    const site = await start([filter]);
    const answers = await Promise.all(['alice', 'bob', 'locked'].map((name) => site.send('GET /', basic(`${name}:secret`))));
    expect(answers.map(({ text }) => text)).to.eql(['welcome alice', 'nobody', 'LockedException nobody']);
  });

  it("does not take the application's AuthenticationException for its own failure", async () => {
    const site = await start([new BasicAuthenticationFilter(passwords(), challenge())], () =>
      Promise.reject(new BadCredentialsException('downstream')),
    );
    expect((await site.send('GET /', basic())).status).to.equal(500);
  });
});

describe('DigestAuthenticationFilter', () => {
  const start = securedSites();
  const md5 = (text: string) => createHash('md5').update(text).digest('hex');
  let stored: string | Error;
  beforeEach(() => (stored = 'secret'));

  async function digestSite(
    adjust: (filter: DigestAuthenticationFilter, entryPoint: DigestAuthenticationEntryPoint) => void = () => {},
  ) {
    const entryPoint = new DigestAuthenticationEntryPoint();
    entryPoint.setRealmName('a, b');
    entryPoint.setKey('key');
    const filter = new DigestAuthenticationFilter();
    filter.setAuthenticationEntryPoint(entryPoint);
    filter.setUserDetailsService(async (name) => {
      if (stored instanceof Error) throw stored;
      return new User(name, stored, []);
    });
    adjust(filter, entryPoint);
    const site = await start(
      [filter],
      () => `${currentName()} ${SecurityContextHolder.getContext().getAuthentication()?.isAuthenticated()}`,
    );
    const challenge = (await site.send('GET /', { headers: { authorization: 'Digest x' } })).headers['www-authenticate']!;
    const issued = /^Digest realm="a, b", qop="auth", nonce="([^"]+)"$/.exec(challenge)![1];
    return async ({ password = 'secret', nonce = issued, realm = 'a, b', qop = 'auth', method = 'GET' } = {}) => {
      const response = md5(
        [md5(`alice:${realm}:${password}`), nonce, ...(qop ? ['01', 'c', qop] : []), md5(`${method}:/`)].join(':'),
      );
      const authorization = `Digest username="alice", realm="${realm}", nonce="${nonce}", uri="/", response="${response}"${qop && `, qop=${qop}, nc=01, cnonce="c"`}`;
      const { status, text, headers } = await site.send('GET /', { headers: { authorization } });
      return status === 200 ? text : `${status}${headers['www-authenticate']?.endsWith('stale="true"') ? ' stale' : ''}`;
    };
  }

  it('takes a right answer, with or without qop', async () => {
    const answer = await digestSite();
    expect([await answer(), await answer({ qop: '' })]).to.eql(['alice false', 'alice false']);
  });

  it('refuses another password, method, realm or qop, a nonce that it did not sign, and an unknown user', async () => {
    const answer = await digestSite();
    const forged = Buffer.from(`9999999999999:${md5('9999999999999:other')}`).toString('base64');
    for (const change of [
      { password: 'wrong' },
      { method: 'PUT' },
      { realm: 'c' },
      { qop: 'auth-int' },
      { nonce: forged },
      { nonce: '!' },
    ]) {
      expect(await answer(change), JSON.stringify(change)).to.equal('401');
    }
    stored = new UsernameNotFoundException('none');
    expect(await answer()).to.equal('401');
  });

  it('calls an old nonce stale only when the password is right', async () => {
    const answer = await digestSite((_filter, entryPoint) => entryPoint.setNonceValiditySeconds(-1));
    expect([await answer(), await answer({ password: 'wrong' })]).to.eql(['401 stale', '401']);
  });

  it('reads a stored digest, reloads a cached user whose password is old, and can make an authenticated token', async () => {
    stored = md5('alice:a, b:secret');
    const answer = await digestSite((filter) => {
      filter.setPasswordAlreadyEncoded(true);
      filter.setCreateAuthenticatedToken(true);
      filter.setUserCache(Object.assign(new NullUserCache(), { getUserFromCache: () => new User('alice', 'old', []) }));
    });
    expect(await answer()).to.equal('alice true');
  });

  it('answers 500 while the store is down', async () => {
    stored = new Error('connection refused');
    expect(await (await digestSite())()).to.equal('500');
  });
});
