// Spring's builders hand over their lists, not copies, so what a later configurer adds still counts.
import { expect } from 'chai';
import * as v from 'vernal';
import { TwoUsers, WhoAmI, applications, basic, chainOf } from '../../support/securedApplication.js';

describe('What is added while a chain is being built', () => {
  const start = applications();

  for (const [when, more] of [
    ['CSRF protection is on', (http) => http],
    ['a cookie is to be deleted', (http) => http.csrf((csrf) => csrf.disable()).logout((logout) => logout.deleteCookies('cart'))],
  ] as [string, (http: v.HttpSecurity) => v.HttpSecurity][]) {
    it(`ends a session that is over its user's limit, and tells of the logout, when ${when}`, async () => {
      const limited = (http: v.HttpSecurity) =>
        more(http)
          .httpBasic(() => {})
          .sessionManagement((sessions) => sessions.maximumSessions(1).expiredUrl('/expired'));
      const { context, send } = await start([TwoUsers, WhoAmI, chainOf(limited)]);
      const loggedOut: string[] = [];
      context.addApplicationListener({
        onApplicationEvent: (event) =>
          void (event instanceof v.LogoutSuccessEvent && loggedOut.push(event.getAuthentication().getName())),
      });
      const { cookie } = await send('GET /', basic('alice'));
      await send('GET /', basic('alice'));
      expect((await send('GET /', { cookie })).location).to.equal('/expired');
      expect((await send('GET /expired', { cookie })).text).to.equal('/expired as anonymousUser');
      expect(loggedOut).to.eql(['alice']);
    });
  }

  it("lets a provider from a configurer's configure() log users in", async () => {
    class Guests extends v.AbstractHttpConfigurer {
      override configure(http: v.HttpSecurity): void {
        http.authenticationProvider(new v.DaoAuthenticationProvider((name) => new v.User(name, '{noop}guest', [])));
      }
    }
    const { send } = await start([TwoUsers, WhoAmI, chainOf((http) => http.httpBasic(() => {}).with(new Guests()))]);
    const answers = [await send('GET /', basic('bob', 'guest')), await send('GET /', basic('alice'))];
    expect(answers.map(({ text }) => text)).to.eql(['/ as bob', '/ as alice']);
  });
});
