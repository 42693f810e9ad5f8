import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import {
  AuthorityUtils,
  Customizer,
  GenerateOneTimeTokenRequest,
  JdbcIndexedSessionRepository,
  JdbcOneTimeTokenService,
  JdbcSaml2ReplayCache,
  JdbcTemplate,
  JdbcTokenRepositoryImpl,
  JdbcUserDetailsManager,
  OneTimeTokenAuthenticationToken,
  TransactionTemplate,
  User,
} from 'vernal';
import { content, csrf, get, post } from 'vernal/test';
import { embeddedDatabase, emptyDatabase } from '../../support/databases.js';
import { chainOf } from '../../support/securedApplication.js';
import { sample, useSamples } from './support.js';

describe("The manual's table", () => {
  const { site } = useSamples();
  const dataSource = embeddedDatabase();
  const jdbc = new JdbcTemplate(dataSource);

  before(async function () {
    this.timeout(120_000);
    await emptyDatabase(dataSource);
    await jdbc.execute(readFileSync(sample('tables.sql'), 'utf8'));
  });

  it('of users and groups serves JdbcUserDetailsManager, and a transaction', async () => {
    const users = new JdbcUserDetailsManager(dataSource);
    users.setEnableGroups(true);
    await users.createUser(User.withUsername('ann').password('{noop}pw').roles('USER').build());
    await users.createGroup('staff', AuthorityUtils.createAuthorityList('ROLE_STAFF'));
    await users.addUserToGroup('ann', 'staff');
    expect((await users.loadUserByUsername('ann')).getAuthorities().map(String)).to.have.members(['ROLE_USER', 'ROLE_STAFF']);

    const transactions = new TransactionTemplate(dataSource);
    await transactions.execute(async () => {
      await jdbc.update('update groups set group_name = ? where group_name = ?', 'crew', 'staff');
      await jdbc.update('insert into groups (group_name) values (?)', 'staff');
    });
    const names = await jdbc.query('select group_name from groups order by id', (row) => row.getString('group_name'));
    expect(names).to.eql(['crew', 'staff']);
  });

  it('of remember-me tokens brings a user back', async () => {
    const chain = chainOf((http) => {
      const tokens = new JdbcTokenRepositoryImpl();
      tokens.setDataSource(dataSource);
      http.rememberMe((remember) => remember.tokenRepository(tokens));
      http.formLogin(Customizer.withDefaults());
    });
    const { mvc } = await site(chain);
    const login = await mvc.perform(
      post('/login').with(csrf()).param('username', 'alice').param('password', 'pw').param('remember-me', 'on'),
    );
    await mvc.perform(get('/').cookie(login.getResponse().getCookie('remember-me')!)).andExpect(content().string('/ as alice'));
    expect(await jdbc.queryForObject('select username from persistent_logins', String)).to.equal('alice');
  });

  it('of one-time tokens gives a token once', async () => {
    const tokens = new JdbcOneTimeTokenService(jdbc);
    const token = new OneTimeTokenAuthenticationToken(
      (await tokens.generate(new GenerateOneTimeTokenRequest('ann'))).getTokenValue(),
    );
    expect([(await tokens.consume(token))?.getUsername(), await tokens.consume(token)]).to.eql(['ann', null]);
  });

  it('of SAML assertions takes each once', async () => {
    const use = () => new JdbcSaml2ReplayCache(jdbc).markUsed('assertion', new Date(Date.now() + 60_000));
    expect([await use(), await use()]).to.eql([true, false]);
  });

  it('of sessions keeps an attribute', async () => {
    const sessions = new JdbcIndexedSessionRepository(jdbc);
    const session = sessions.createSession();
    session.setAttribute('visits', 3);
    await sessions.save(session);
    expect((await sessions.findById(session.getId()))?.getAttribute('visits')).to.equal(3);
  });
});
