import { expect } from 'chai';
import {
  Bean,
  Configuration,
  EnableWebSecurity,
  NoOpPasswordEncoder,
  PasswordEncoder,
  SecurityAutoConfiguration,
  SecurityFilterAutoConfiguration,
  SecurityFilterProperties,
  DispatcherType,
} from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { applications, basic, chainOf, TwoUsers, WhoAmI } from '../../support/securedApplication.js';

describe("Boot's security", () => {
  const start = applications();
  const statusOf = async (app, headers?) => (await app.send('GET /x', headers)).status;

  async function generatedPassword(...args) {
    let app;
    const logs = await captureLogs(async () => (app = await start(...args)));
    return { app, password: logs.map(({ message }) => /generated security password: (\S+)/.exec(message)?.[1]).find(Boolean) };
  }

  it('secures an application with no configuration, by a password that it logs', async () => {
    const { app, password } = await generatedPassword([WhoAmI], { args: ['--spring.security.user.password='] });
    expect([await statusOf(app), await statusOf(app, basic('user', '')), await statusOf(app, basic('user', password))]).to.eql([
      401, 401, 200,
    ]);
  });

  it('logs no password that was configured, and reads an encoded one', async () => {
    const { app, password } = await generatedPassword([WhoAmI], { args: ['--spring.security.user.password={noop}pw'] });
    expect([password, await statusOf(app, basic('user'))]).to.eql([undefined, 200]);
  });

  it("leaves the password to the application's encoder", async () => {
    @Configuration
    class Encoder {
      @Bean
      passwordEncoder(): PasswordEncoder {
        return NoOpPasswordEncoder.getInstance();
      }
    }
    expect(
      await statusOf(await start([WhoAmI, Encoder], { args: ['--spring.security.user.password=pw'] }), basic('user')),
    ).to.equal(200);
  });

  it('adds no user to an application that has its own', async () => {
    const { app, password } = await generatedPassword([WhoAmI, TwoUsers]);
    expect([password, await statusOf(app, basic('alice'))]).to.eql([undefined, 200]);
  });

  it('is off when SecurityAutoConfiguration is excluded', async () => {
    const { app, password } = await generatedPassword([WhoAmI], { exclude: [SecurityAutoConfiguration] });
    expect([password, await statusOf(app), app.context.containsBean('springSecurityFilterChain')]).to.eql([
      undefined,
      200,
      false,
    ]);
  });

  it('stays on despite that exclusion when the application enables it itself', async () => {
    @Configuration
    @EnableWebSecurity
    class Security {}
    expect(await statusOf(await start([WhoAmI, TwoUsers, Security], { exclude: [SecurityAutoConfiguration] }))).to.equal(401);
  });

  it('builds the filter but does not register it when SecurityFilterAutoConfiguration is excluded', async () => {
    const app = await start([WhoAmI, TwoUsers], { exclude: [SecurityFilterAutoConfiguration] });
    expect(app.context.containsBean('springSecurityFilterChain')).to.be.true;
    expect(app.context.containsBean('securityFilterChainRegistration')).to.be.false;
  });

  it('reads the patterns of rules below spring.mvc.servlet.path, as routes are', async () => {
    const chain = chainOf((http) =>
      http.authorizeHttpRequests((rules) => rules.requestMatchers('/admin').denyAll().anyRequest().permitAll()),
    );
    const { send } = await start([WhoAmI, TwoUsers, chain], { args: ['--spring.mvc.servlet.path=/app'] });
    expect([(await send('GET /app/admin')).status, (await send('GET /app/other')).status]).to.eql([403, 200]);
  });

  it("reads the filter's order and dispatcher types", async () => {
    const args = ['--spring.security.filter.order=5', '--spring.security.filter.dispatcher-types=request,error'];
    const { context } = await start([TwoUsers], { args });
    expect(context.getBean('securityFilterChainRegistration').getOrder()).to.equal(5);
    expect([...context.getBean(SecurityFilterProperties).getDispatcherTypes()].map(String)).to.eql(
      [DispatcherType.REQUEST, DispatcherType.ERROR].map(String),
    );
  });
});
