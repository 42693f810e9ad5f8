import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import sinon from 'sinon';
import {
  Bean,
  Configuration,
  Customizer,
  Duration,
  HttpSecurity,
  HttpServletRequest,
  InMemoryUserDetailsManager,
  LoginAttemptStore,
  LoginThrottlingConfigurer,
  Order,
  PasswordEncoder,
  PostMapping,
  RedisClient,
  RedisLoginAttemptStore,
  RestController,
  SecurityFilterChain,
  User,
  UserDetailsService,
} from 'vernal';
import { InMemoryLoginAttemptStore } from '../../../src/security/web/authentication/throttling/internal/InMemoryLoginAttemptStore.js';
import { captureLogs } from '../../support/captureLogs.js';
import { redisServer, type RedisServer } from '../../support/redis.js';
import { applications, basic, chainOf, WhoAmI } from '../../support/securedApplication.js';

const MINUTE = Duration.ofMinutes(1);
let checks = 0;

/** Counts its checks, and is slow enough for attempts to overlap. */
@Configuration
class CountedUsers {
  @Bean
  encoder(): PasswordEncoder {
    return {
      encode: async (raw) => raw,
      matches: async (raw, stored) => (checks++, await sleep(5), raw === stored),
    } as PasswordEncoder;
  }

  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(
      ...['alice', 'root'].map((name) => User.withUsername(name).password('pw').roles('USER').build()),
    );
  }
}

@RestController
class OwnLogin {
  @PostMapping('/own')
  async logIn(request: HttpServletRequest): Promise<string> {
    await request.login(request.getParameter('username')!, request.getParameter('password')!);
    return 'in';
  }
}

@Configuration
class InRedis {
  @Bean
  attempts(redis: RedisClient): LoginAttemptStore {
    return new RedisLoginAttemptStore(redis);
  }
}

describe('http.loginThrottling', () => {
  const start = applications();
  const site = (
    customize: (throttling: LoginThrottlingConfigurer) => unknown,
    more = [] as Parameters<typeof start>[0],
    args = [] as string[],
  ) =>
    start(
      [
        CountedUsers,
        WhoAmI,
        OwnLogin,
        ...more,
        chainOf((http) =>
          http
            .authorizeHttpRequests((rules) => rules.requestMatchers('/own').permitAll().anyRequest().authenticated())
            .csrf((csrf) => csrf.disable())
            .formLogin(Customizer.withDefaults())
            .httpBasic(Customizer.withDefaults())
            .jsonLogin(Customizer.withDefaults())
            .loginThrottling((throttling) => void customize(throttling)),
        ),
      ],
      { args: ['--server.forward-headers-strategy=framework', ...args] },
    );
  type Send = Awaited<ReturnType<typeof site>>['send'];
  const status = async (send: Send, user: string, password: string, address?: string) =>
    (await send('GET /me', { ...basic(user, password), ...(address && { 'x-forwarded-for': address }) })).status;
  const many = (count: number, attempt: (index: number) => Promise<number>) =>
    Promise.all(Array.from({ length: count }, (_, index) => attempt(index)));

  beforeEach(() => void (checks = 0));
  afterEach(() => sinon.restore());

  it('counts form, JSON, Basic and request.login together, then answers each with 429 and checks no password', async () => {
    const { send } = await site((throttling) => throttling.perUser(4, MINUTE));
    const logins = (password: string) => [
      send('POST /login', {}, new URLSearchParams({ username: ' Alice ', password })),
      send('POST /login', { 'content-type': 'application/json' }, JSON.stringify({ username: 'ALICE', password })),
      send('GET /me', basic('aLice', password)),
      send('POST /own', {}, new URLSearchParams({ username: 'alice', password })),
    ];
    expect((await Promise.all(logins('no'))).map((answer) => answer.status)).to.eql([302, 401, 401, 401]);
    const logs = await captureLogs(async () => {
      for (const answer of await Promise.all(logins('pw'))) {
        expect(JSON.parse(answer.text)).to.include({ status: 429, title: 'Too Many Requests' });
        expect([answer.status, answer.headers.get('x-frame-options')]).to.eql([429, 'DENY']);
        expect(Number(answer.headers.get('retry-after'))).to.be.within(40, 60);
      }
    }, 'info');
    expect(checks).to.equal(4);
    expect(JSON.stringify(logs))
      .to.match(/got 429, ended by LoginThrottlingFilter.*perUser/)
      .and.not.match(/alice/i);
    expect((await send('GET /me', { accept: 'text/html', ...basic('alice') })).text).to.match(/^Too many login attempts/);
    expect(await status(send, 'root', 'pw')).to.equal(200);
  });

  it('treats an unknown user as a known one, is not reset by a success, and opens after the window', async () => {
    const { send } = await site((throttling) => throttling.perUser(2, MINUTE).usernameNormalizer((name) => name.split('@')[0]!));
    const clock = sinon.useFakeTimers({ toFake: ['Date'], now: Date.now() });
    expect([await status(send, 'alice', 'no'), await status(send, 'alice', 'pw'), await status(send, 'alice@a', 'no')]).to.eql([
      401, 200, 401,
    ]);
    expect([await status(send, 'ghost', 'no'), await status(send, 'ghost', 'no')]).to.eql([401, 401]);
    clock.tick(59_000);
    const [known, unknown] = [await send('GET /me', basic('alice')), await send('GET /me', basic('ghost'))];
    expect([known.status, known.headers.get('retry-after')]).to.eql([429, '1']);
    expect([unknown.status, unknown.text]).to.eql([429, known.text]);
    clock.tick(1000);
    expect(await status(send, 'alice', 'pw')).to.equal(200);
  });

  it('counts an address under all names, and an IPv6 address by its /64', async () => {
    const { send } = await site((throttling) => throttling.perAddress(2, MINUTE));
    for (const [index, address] of ['2001:db8:0:1::1', '2001:DB8:0:1:ffff::2', '192.0.2.1', '::ffff:192.0.2.1'].entries())
      expect(await status(send, `user${index}`, 'no', address)).to.equal(401);
    const addresses = ['2001:db8:0:1::3', '2001:db8:0:2::1', '192.0.2.1', '192.0.2.2'];
    expect(await many(4, (index) => status(send, 'alice', 'pw', addresses[index]))).to.eql([429, 200, 429, 200]);
  });

  it('lets no parallel guesses outrun the count, and refuses no parallel logins that are right', async () => {
    const { send } = await site((throttling) => throttling.perUser(3, MINUTE));
    expect((await many(20, () => status(send, 'alice', 'no'))).filter((each) => each === 429)).to.have.length(17);
    expect(checks).to.equal(3);
    expect(new Set(await many(20, () => status(send, 'root', 'pw')))).to.eql(new Set([200]));
  });

  it("shares the counts among an application's chains", async () => {
    @Configuration
    class ApiChain {
      @Bean
      @Order(1)
      api(http: HttpSecurity): SecurityFilterChain {
        return http
          .securityMatcher('/api')
          .httpBasic(Customizer.withDefaults())
          .loginThrottling((throttling) => throttling.perUser(1, MINUTE))
          .build();
      }
    }
    const { send } = await site((throttling) => throttling.perUser(1, MINUTE), [ApiChain]);
    expect([await status(send, 'alice', 'no'), (await send('GET /api', basic('alice'))).status]).to.eql([401, 429]);
  });

  it('refuses limits that make no sense', () => {
    expect(() => new LoginThrottlingConfigurer().perUser(0, MINUTE)).to.throw('whole number');
    expect(() => new LoginThrottlingConfigurer().perAddress(1, 60 as never)).to.throw('Duration');
  });

  it('stays bounded in memory under a flood of names, and forgets no count', () => {
    const store = new InMemoryLoginAttemptStore(50);
    const fail = (key: string) => store.reserveAttempt(key, 3, MINUTE) ?? store.settleAttempt(key, true, MINUTE);
    fail('early');
    fail('early');
    for (let index = 0; index < 60; index++) fail(`flood${index}`);
    for (let index = 0; index < 3; index++) fail('late');
    for (let index = 0; index < 2000; index++) fail(`flood${index}`);
    expect(store.size).to.be.at.most(100);
    expect([fail('early'), fail('early'), fail('late')].map((wait) => wait !== undefined)).to.eql([false, true, true]);
    sinon.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
    expect(store.reserveAttempt('late', 3, MINUTE)).to.equal(null);
  });

  describe('with Redis', () => {
    let redis: RedisServer;
    before(async function () {
      redis = await redisServer(this);
    });
    after(() => redis?.kill());
    const shared = (...args: string[]) =>
      site((throttling) => throttling.perUser(3, MINUTE).perAddress(100, MINUTE), [InRedis], [...redis.args, ...args]);

    it('holds one count for two servers, under parallel attempts, in its stored format', async () => {
      const sends = [(await shared()).send, (await shared()).send];
      expect((await many(20, (index) => status(sends[index % 2]!, 'alice', 'no'))).filter((each) => each === 429)).to.have.length(
        17,
      );
      expect(checks).to.equal(3);
      expect(new Set(await many(20, (index) => status(sends[index % 2]!, 'root', 'pw')))).to.eql(new Set([200]));
      const keys = (await redis.call<string[]>('keys', '*')).sort();
      expect(keys).to.eql([
        'vernal:login-attempts:v1:address:127.0.0.1',
        'vernal:login-attempts:v1:user:59zuPMY9FwugSdosdUpj6lXc',
      ]);
      for (const key of keys) {
        expect(await redis.call('hmget', key, 'failed', 'running')).to.eql(['3', '0']);
        expect(await redis.call('pttl', key)).to.be.within(1, 60_000);
      }
    });

    it('checks no password while Redis is down', async () => {
      const { send } = await shared('--spring.data.redis.timeout=300ms');
      await redis.kill();
      const json = send('POST /login', { 'content-type': 'application/json' }, '{"username":"root","password":"pw"}');
      expect([await status(send, 'root', 'pw'), (await json).status, checks]).to.eql([500, 500, 0]);
    });
  });
});
