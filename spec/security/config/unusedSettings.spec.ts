import { expect } from 'chai';
import * as v from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { TwoUsers, applications, chainOf } from '../../support/securedApplication.js';

describe('A setting that has no effect, as in Spring,', () => {
  const start = applications();
  const users = new TwoUsers().users();
  const manager = v.AuthenticationManager.of((attempt) => attempt);
  async function unusedIn(configure: (http: v.HttpSecurity) => unknown) {
    const logged = await captureLogs(() => start([TwoUsers, chainOf(configure)], { args: ['--server.port=-1'] }), 'warn');
    return logged.flatMap(({ message }) => /^In (.*) ha(?:s|ve) no effect/.exec(message)?.[1] ?? []);
  }
  const services = () => new v.TokenBasedRememberMeServices('key', users);

  it('is named at start-up', async () => {
    const unused = await unusedIn((http) =>
      http
        .formLogin((form) => form.securityContextRepository(new v.NullSecurityContextRepository()))
        .rememberMe((remember) => remember.rememberMeServices(services()).tokenValiditySeconds(60).useSecureCookie(true))
        .x509((x509) => x509.x509AuthenticationFilter(new v.X509AuthenticationFilter()).x509PrincipalExtractor(() => 'a'))
        .oauth2ResourceServer((server) =>
          server.jwt((jwt) => jwt.authenticationManager(manager).jwkSetUri('http://127.0.0.1/keys')),
        )
        .sessionManagement((sessions) =>
          sessions
            .sessionFixation((fixation) => fixation.newSession())
            .sessionAuthenticationStrategy(() => {})
            .sessionConcurrency((concurrency) => concurrency.maxSessionsPreventsLogin(true)),
        ),
    );
    expect(unused).to.have.members([
      'FormLoginConfigurer, securityContextRepository',
      'rememberMe(), tokenValiditySeconds, useSecureCookie',
      'x509(), x509PrincipalExtractor',
      'oauth2ResourceServer(), decoder',
      'sessionManagement(), sessionFixation',
      'sessionConcurrency(), maxSessionsPreventsLogin',
    ]);
  });

  it('is not confused with one that has', async () => {
    const repository = new v.HttpSessionSecurityContextRepository();
    const unused = await unusedIn((http) =>
      http
        .securityContext((context) => context.securityContextRepository(repository))
        .formLogin((form) => form.securityContextRepository(repository))
        .rememberMe((remember) => remember.rememberMeServices(services()))
        .oauth2ResourceServer((server) => server.jwt((jwt) => jwt.authenticationManager(manager)))
        .sessionManagement((sessions) =>
          sessions
            .sessionFixation((fixation) => fixation.newSession())
            .sessionConcurrency((concurrency) => concurrency.maximumSessions(1).maxSessionsPreventsLogin(true)),
        ),
    );
    expect(unused).to.eql([]);
  });
});
