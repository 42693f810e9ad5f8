import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import {
  DataAccessException,
  JdbcTokenRepositoryImpl,
  NullSecurityContextRepository,
  PersistentRememberMeToken,
  PersistentTokenBasedRememberMeServices,
  RememberMeAuthenticationFilter,
} from 'vernal';
import { onEachDatabase } from '../../../../support/databases.js';
import { failureOf } from '../../../../support/failureOf.js';
import { filteredSites } from '../../../../support/filteredSite.js';
import { currentName, usersOf } from '../../../../support/principals.js';

const spring = JSON.parse(readFileSync(new URL('fixtures/spring-7.2-cookies.json', import.meta.url), 'utf8'));
const USED = new Date('2030-07-01T12:34:56.789Z');
const tokenOf = (name, series, value = 'first') => new PersistentRememberMeToken(name, series, value, USED);

onEachDatabase('JdbcTokenRepositoryImpl', (dataSource) => {
  const start = filteredSites();

  async function created(repository = new JdbcTokenRepositoryImpl()) {
    repository.setDataSource(dataSource());
    repository.setCreateTableOnStartup(true);
    await repository.afterPropertiesSet();
    return repository;
  }

  it("stores, updates and removes a user's tokens", async () => {
    const repository = await created();
    for (const token of [tokenOf("o'neil", 'a'), tokenOf("o'neil", 'b'), tokenOf('bob', 'c')])
      await repository.createNewToken(token);
    await repository.updateToken('a', 'second', USED);
    const found = (await repository.getTokenForSeries('a'))!;
    expect([found.getUsername(), found.getTokenValue(), found.getDate()]).to.eql(["o'neil", 'second', USED]);
    await repository.removeUserTokens("o'neil");
    const left = await Promise.all(['a', 'b', 'c', '\0'].map((series) => repository.getTokenForSeries(series)));
    expect(left.map((token) => token?.getSeries())).to.eql([undefined, undefined, 'c', undefined]);
  });

  it('lets only one of several parallel replacements succeed', async () => {
    const repository = await created();
    await repository.createNewToken(tokenOf('ann', 'a'));
    const values = ['w', 'x', 'y', 'z'];
    const outcomes = await Promise.all(values.map((value) => repository.replaceToken('first', tokenOf('ann', 'a', value))));
    expect(values.filter((_value, index) => outcomes[index])).to.eql([
      (await repository.getTokenForSeries('a'))!.getTokenValue(),
    ]);
  });

  it("replaces through a subclass's updateToken", async () => {
    class Shouting extends JdbcTokenRepositoryImpl {
      override updateToken(series, value, date) {
        return super.updateToken(series, value.toUpperCase(), date);
      }
    }
    const repository = await created(new Shouting());
    await repository.createNewToken(tokenOf('ann', 'a'));
    await repository.replaceToken('first', tokenOf('ann', 'a', 'second'));
    expect((await repository.getTokenForSeries('a'))!.getTokenValue()).to.equal('SECOND');
  });

  it('throws, rather than finding nothing, when it cannot read', async () => {
    const repository = new JdbcTokenRepositoryImpl();
    repository.setDataSource(dataSource());
    expect(await failureOf(repository.getTokenForSeries('a'))).to.be.instanceOf(DataAccessException);
  });

  it('logs in a cookie that Spring issued, and then its successor', async () => {
    const repository = await created();
    const [{ username, series, token, cookie }] = spring.persistent;
    await repository
      .getJdbcTemplate()
      .update('insert into persistent_logins values (?, ?, ?, localtimestamp)', username, series, token);
    const filter = new RememberMeAuthenticationFilter(
      (each) => each,
      new PersistentTokenBasedRememberMeServices('key', usersOf(username), repository),
    );
    filter.setSecurityContextRepository(new NullSecurityContextRepository());
    const browser = (await start([filter], currentName)).browser({ 'remember-me': cookie });
    expect([(await browser('GET /')).text, (await browser('GET /')).text]).to.eql([username, username]);
    expect((await repository.getTokenForSeries(series))!.getTokenValue()).not.to.equal(token);
  });
});
