import { expect } from 'chai';
import sinon from 'sinon';
import {
  AccountStatusUserDetailsChecker,
  BadCredentialsException,
  Clock,
  Duration,
  GenerateOneTimeTokenRequest,
  InMemoryOneTimeTokenService,
  InMemoryUserDetailsManager,
  InvalidOneTimeTokenException,
  JdbcOneTimeTokenService,
  JdbcTemplate,
  LockedException,
  OneTimeTokenAuthenticationProvider,
  OneTimeTokenAuthenticationToken,
  User,
} from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { onEachDatabase } from '../../support/databases.js';
import { failureOf } from '../../support/failureOf.js';

const forUser = (name = 'alice', lifetime?: Duration) => new GenerateOneTimeTokenRequest(name, lifetime);
const redeeming = (token) => new OneTimeTokenAuthenticationToken(token.getTokenValue());
const later = (seconds: number) => Clock.offset(Clock.systemUTC(), Duration.ofSeconds(seconds));

function behavesAsAService(open: () => InMemoryOneTimeTokenService | JdbcOneTimeTokenService) {
  it('gives a token to exactly one of many who redeem it at once', async () => {
    const service = open();
    const token = await service.generate(forUser());
    const got = (await Promise.all(Array.from({ length: 12 }, async () => service.consume(redeeming(token))))).filter(Boolean);
    expect(got.map((each) => [each!.getUsername(), each!.getExpiresAt()])).to.deep.equal([['alice', token.getExpiresAt()]]);
  });

  it('takes a token for five minutes by default', async () => {
    const service = open();
    const [first, second] = [await service.generate(forUser()), await service.generate(forUser())];
    service.setClock(later(280));
    expect(await service.consume(redeeming(first))).not.to.equal(null);
    service.setClock(later(301));
    expect(await service.consume(redeeming(second))).to.equal(null);
  });

  it('knows no token that it did not make', async () => {
    for (const value of [null, '', "' or '1'='1", 'a\0b', 'x'.repeat(5000)])
      expect(await open().consume(new OneTimeTokenAuthenticationToken(value))).to.equal(null);
  });
}

describe('InMemoryOneTimeTokenService', () => {
  behavesAsAService(() => new InMemoryOneTimeTokenService());

  it('drops the oldest tokens once it is full, counting long names as several', () => {
    const service = new InMemoryOneTimeTokenService();
    const tokens = Array.from({ length: 1001 }, () => service.generate(forUser('x'.repeat(12_800))));
    expect(service.consume(redeeming(tokens[0]))).to.equal(null);
    expect(service.consume(redeeming(tokens[1]))).to.equal(tokens[1]);
  });
});

onEachDatabase('JdbcOneTimeTokenService', (dataSource) => {
  const jdbc = () => new JdbcTemplate(dataSource());
  beforeEach(() =>
    jdbc().execute(
      'create table one_time_tokens (token_value varchar(36) primary key, username varchar(1024) not null, expires_at timestamp not null)',
    ),
  );
  behavesAsAService(() => new JdbcOneTimeTokenService(jdbc()));

  it('cleanupExpiredTokens() removes the expired, and the oldest past 100,000', async () => {
    const service = new JdbcOneTimeTokenService(jdbc());
    await service.generate(forUser('expired', Duration.ofSeconds(-1)));
    await service.generate(forUser('oldest'));
    await service.cleanupExpiredTokens();
    expect(await jdbc().queryForList('select username from one_time_tokens', String)).to.deep.equal(['oldest']);
    await jdbc().execute(
      "alter table one_time_tokens drop constraint one_time_tokens_pkey; insert into one_time_tokens select n, 'new', '2999-01-01' from generate_series(1, 100000) n",
    );
    await service.cleanupExpiredTokens();
    expect(await jdbc().queryForList('select distinct username from one_time_tokens', String)).to.deep.equal(['new']);
  });

  it('cleans up on its schedule until it is destroyed', async () => {
    const service = new JdbcOneTimeTokenService(jdbc());
    const cleanup = sinon.spy(service, 'cleanupExpiredTokens');
    // Within this hour: PGlite sets its own alarms by the clock, and one that is years away overflows and spins.
    const clock = sinon.useFakeTimers({
      now: new Date().setMinutes(59, 58, 0),
      toFake: ['Date', 'setInterval', 'clearInterval'],
    });
    try {
      service.afterPropertiesSet();
      clock.tick(3000);
      await service.destroy();
      clock.tick(3_600_000);
    } finally {
      clock.restore();
    }
    expect(cleanup.callCount).to.equal(1);
  });
});

describe('OneTimeTokenAuthenticationProvider', () => {
  const service = new InMemoryOneTimeTokenService();
  const users = new InMemoryUserDetailsManager(
    User.withUsername('locked').password('x').roles('USER').accountLocked(true).build(),
  );
  const logIn = (provider, name) => provider.authenticate(redeeming(service.generate(forUser(name))));

  it('tells a bad token from an unknown user', async () => {
    const provider = new OneTimeTokenAuthenticationProvider(service, users);
    expect(await failureOf(provider.authenticate(new OneTimeTokenAuthenticationToken('x')))).to.be.instanceOf(
      InvalidOneTimeTokenException,
    );
    expect(await failureOf(logIn(provider, 'ghost'))).to.be.instanceOf(BadCredentialsException);
  });

  it('lets a locked account in with one warning, unless it has a checker', async () => {
    const provider = new OneTimeTokenAuthenticationProvider(service, users);
    const logs = await captureLogs(() => Promise.all([logIn(provider, 'locked'), logIn(provider, 'locked')]), 'warn');
    expect(logs).to.have.length(1);
    expect(logs[0].message).to.contain('setUserDetailsChecker');
    provider.setUserDetailsChecker(new AccountStatusUserDetailsChecker());
    expect(await failureOf(logIn(provider, 'locked'))).to.be.instanceOf(LockedException);
  });
});
