import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import {
  AccessDeniedException,
  AuthorizationDecision,
  AuthorizationFilter,
  BasicAuthenticationFilter,
  Customizer,
  GetMapping,
  OncePerRequestFilter,
  RestController,
  SecurityContextHolder,
  User,
} from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { applications, basic, chainOf, TwoUsers, WhoAmI } from '../../support/securedApplication.js';

const caller = () => SecurityContextHolder.getContext().getAuthentication()?.getName() ?? 'nobody';

for (const connector of ['uws', 'node']) {
  describe(`A whole chain on ${connector}`, () => {
    const start = applications();
    const args = [`--vernal.connector=${connector}`];

    it("never shows one request another's SecurityContext, across timers and body reads", async () => {
      let [inside, peak, turn] = [0, 0, 0];
      const pause = () => sleep((turn++ * 7) % 13);
      const seen = new Map();
      const watcher = (readsBody) => async (request, response, chain) => {
        const notes = seen.get(request.getHeader('X-Id'));
        peak = Math.max(peak, ++inside);
        await pause();
        notes.push(caller());
        if (readsBody) for await (const _chunk of request.getInputStream()) notes.push(caller());
        await chain.doFilter(request, response);
        await pause();
        notes.push(caller());
        inside--;
      };
      const security = chainOf((http) =>
        http
          .csrf((csrf) => csrf.disable())
          .httpBasic(Customizer.withDefaults())
          .formLogin(Customizer.withDefaults())
          .userDetailsService((name) => pause().then(() => User.withUsername(name).password('{noop}pw').roles('USER').build()))
          .authorizeHttpRequests((rules) => rules.anyRequest().access(() => pause().then(() => new AuthorizationDecision(true))))
          .addFilterAfter(watcher(true), BasicAuthenticationFilter)
          .addFilterAfter(watcher(false), AuthorizationFilter),
      );
      const { send } = await start([security, WhoAmI], { args });

      async function credentials(name, index) {
        if (index % 3 === 0) return {};
        if (index % 3 === 1) return basic(name);
        return { cookie: (await send('POST /login', {}, new URLSearchParams({ username: name, password: 'pw' }))).cookie };
      }
      await Promise.all(
        Array.from({ length: 60 }, async (_, index) => {
          const name = index % 3 === 0 ? 'anonymousUser' : `user${index}`;
          const headers = await credentials(name, index);
          for (const id of [`${index}a`, `${index}b`]) {
            seen.set(id, []);
            const { text } = await send('POST /x', { ...headers, 'X-Id': id }, 'x'.repeat(index * 4000 + 1));
            expect(text).to.equal(`/x as ${name}`);
            expect(seen.get(id).length).to.be.at.least(4);
            expect(seen.get(id).filter((each) => each !== name && !(each === 'nobody' && index % 3 === 0))).to.eql([]);
          }
        }),
      );
      expect(peak).to.be.above(10);
    });

    it("gives ExceptionTranslationFilter's answer through a filter that forgets to await", async () => {
      class Forgetful extends OncePerRequestFilter {
        doFilterInternal(request, response, chain) {
          chain.doFilter(request, response);
        }
      }
      @RestController
      class Late {
        @GetMapping('/late')
        async late(): Promise<string> {
          await sleep(2);
          throw new AccessDeniedException('not for you');
        }
      }
      const isRoot = (authentication) => sleep(2).then(() => new AuthorizationDecision(authentication().getName() === 'root'));
      const security = chainOf((http) =>
        http
          .httpBasic(Customizer.withDefaults())
          .authorizeHttpRequests((rules) => rules.requestMatchers('/error').permitAll().anyRequest().access(isRoot))
          .addFilterBefore(new Forgetful(), AuthorizationFilter),
      );
      const { send } = await start([security, TwoUsers, WhoAmI, Late], { args });
      const logs = await captureLogs(async () => {
        const challenge = await send('GET /x');
        expect([challenge.status, challenge.headers.get('www-authenticate')]).to.eql([
          401,
          'Basic realm="Realm", charset="UTF-8"',
        ]);
        expect((await send('GET /x', basic('alice'))).status).to.equal(403);
        expect((await send('GET /late', basic('root'))).status).to.equal(403);
        expect((await send('GET /x', basic('root'))).text).to.equal('/x as root');
      });
      expect(logs.filter(({ message }) => message.includes('Forgetful did not await'))).to.have.length(1);
    });
  });
}
