import { expect } from 'chai';
import {
  Bean,
  Configuration,
  Customizer,
  Duration,
  HttpSecurity,
  InMemoryTokenRepositoryImpl,
  PersistentTokenRepository,
  SecurityFilterChain,
} from 'vernal';
import { applications, TwoUsers, WhoAmI } from '../../support/securedApplication.js';

/** The chain that docs/additions.md opens with. */
@Configuration
class Everything {
  @Bean
  tokens(): PersistentTokenRepository {
    return new InMemoryTokenRepositoryImpl();
  }

  @Bean
  chain(http: HttpSecurity, tokens: PersistentTokenRepository): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
      .jsonLogin(Customizer.withDefaults())
      .loginThrottling((throttling) => throttling.perUser(5, Duration.ofMinutes(10)))
      .problemDetails(Customizer.withDefaults())
      .csrf((csrf) => csrf.fetchMetadata('https://app.example.com'))
      .rememberMe((remember) => remember.tokenRepository(tokens).gracePeriod(Duration.ofSeconds(10)))
      .build();
  }
}

describe('All additions in one chain', () => {
  const start = applications();

  for (const connector of ['uws', 'node']) {
    it(`keep a remembered user in while guesses at the password are throttled, on ${connector}`, async () => {
      const { send } = await start([TwoUsers, WhoAmI, Everything], { args: [`--vernal.connector=${connector}`] });
      const logIn = (password: string, origin = 'https://app.example.com') =>
        send(
          'POST /login',
          { 'content-type': 'application/json', origin },
          JSON.stringify({ username: 'alice', password, 'remember-me': true }),
        );
      expect(JSON.parse((await send('GET /me')).text)).to.include({ status: 401 });
      expect(JSON.parse((await logIn('pw', 'https://other.example')).text)).to.include({ status: 403 });
      expect((await logIn('x'.repeat(9000))).status).to.equal(413);
      const cookie = /remember-me=[^;]+/.exec((await logIn('pw')).cookie)![0];
      const guesses = await Promise.all(Array.from({ length: 6 }, () => logIn('no')));
      expect(guesses.map(({ status }) => status).sort()).to.eql([401, 401, 401, 401, 401, 429]);
      for (const { text } of await Promise.all([send('GET /me', { cookie }), send('GET /me', { cookie })]))
        expect(text).to.equal('/me as alice');
    });
  }
});
