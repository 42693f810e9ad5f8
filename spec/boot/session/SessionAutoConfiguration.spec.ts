import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import {
  Bean,
  Configuration,
  DefaultCookieSerializerCustomizer,
  EnableRedisHttpSession,
  EnableRedisIndexedHttpSession,
  EnableSpringHttpSession,
  HeaderHttpSessionIdResolver,
  HttpServletRequest,
  HttpSessionIdResolver,
  HttpSessionListener,
  MapSessionRepository,
  RedisIndexedSessionRepository,
  RedisSessionRepository,
  RequestMapping,
  RestController,
  SecurityAutoConfiguration,
  SessionRepository,
  SessionRepositoryCustomizer,
  SessionSerializer,
  SpringBootApplication,
  type Class,
} from 'vernal';
import { INDEXED, Site, as, logIn } from '../../session/site.js';
import { useBoot } from '../../support/bootApplication.js';
import { captureLogs } from '../../support/captureLogs.js';
import { postgres } from '../../support/postgres.js';
import { eventually } from '../../support/rawHttp.js';
import { type RedisServer, redisServer } from '../../support/redis.js';

class Cart {
  items = 0;
}

@RestController
class Pages {
  @RequestMapping('/')
  timeout(request: HttpServletRequest): string {
    return String(request.getSession().getMaxInactiveInterval());
  }

  @RequestMapping('/cart')
  cart(request: HttpServletRequest): string {
    const cart = request.getSession().getAttribute<Cart>('cart') ?? new Cart();
    request.getSession().setAttribute('cart', cart);
    return `${cart.constructor.name} ${++cart.items}`;
  }
}

function app(...components: Class[]) {
  @SpringBootApplication({ components: [Pages, ...components], exclude: [SecurityAutoConfiguration] })
  class App {}
  return App;
}

describe('SessionAutoConfiguration', () => {
  const { boot } = useBoot();
  const REDIS = '--spring.session.store-type=redis';
  let redis: RedisServer;
  before(async function () {
    redis = await redisServer(this);
  });
  beforeEach(() => redis.call('flushall'));
  after(() => redis?.kill());

  it("leaves the container's sessions alone until a store is asked for", async () => {
    for (const args of [redis.args, [INDEXED, '--spring.session.store-type=none']]) {
      expect((await (await boot(app(), ...args)).send('GET /')).cookie).to.match(/^JSESSIONID=/);
    }
  });

  it('warns of a Redis server that is named but not used', async () => {
    const warnings = async (...args: string[]) =>
      JSON.stringify(await captureLogs(() => boot(app(), ...redis.args, ...args), 'warn'));
    expect(await warnings()).to.include('sessions stay in memory');
    expect(await warnings(INDEXED)).not.to.include('sessions stay in memory');
  });

  it('applies the properties of the store and of the cookie', async () => {
    const cookie = ['name=id', 'same-site=strict', 'http-only=false', 'max-age=1h'].map(
      (each) => `--server.servlet.session.cookie.${each}`,
    );
    const { send, context } = await boot(
      app(),
      ...redis.args,
      ...cookie,
      '--spring.session.redis.namespace=shop',
      '--server.servlet.session.timeout=90',
    );
    const answer = await send('GET /');
    expect(context.getBean('sessionRepository')).to.be.instanceOf(RedisSessionRepository);
    expect(answer.text).to.equal('90');
    expect(answer.headers['set-cookie']![0]).to.match(/^id=[^;]+; Max-Age=3600; Expires=[^;]+; Path=\/; SameSite=Strict$/);
    expect(await redis.call('keys', 'shop:sessions:*')).to.have.length(1);
  });

  it('connects by a URL with a user, a password and a database', async () => {
    await redis.call('acl', 'setuser', 'shop', 'on', '>p@ss', '~*', '&*', '+@all');
    const { send } = await boot(app(), REDIS, `--spring.data.redis.url=redis://shop:p%40ss@${redis.address}/3`);
    expect((await send('GET /')).status).to.equal(200);
    expect(await redis.call('info', 'keyspace')).to.include('db3:keys=1');
    expect(await redis.call('client', 'list')).to.include('user=shop');
  });

  it('refuses properties that contradict each other or cannot be read, showing no password', async () => {
    for (const [args, message] of [
      [[INDEXED, '--spring.session.jdbc.table-name=t'], /Choose with spring.session.store-type/],
      [['--spring.session.store-type=mongodb'], /Use one of: redis, jdbc, none/],
      [[REDIS, '--spring.data.redis.url=http://u:hunter2@127.0.0.1'], /^(?!.*hunter2).*must look like redis:/s],
      [[REDIS, '--spring.data.redis.url=redis://u:hunter2%@127.0.0.1'], /^(?!.*hunter2).*Write it as %25/s],
      [[REDIS, '--spring.data.redis.sentinel.master=main'], /Set both/],
      [[REDIS, '--spring.data.redis.cluster.nodes=127.0.0.1'], /host:port/],
      [[...redis.args, INDEXED, '--spring.session.data.redis.cleanup-cron=often'], /six cron fields/],
    ] as const) {
      expect(await boot(app(), ...args).then(() => 'started', String)).to.match(message);
    }
  });

  it('answers 500 for a class that is not registered, and revives it once a SessionSerializer bean has it', async () => {
    const refused = await (await boot(app(), ...redis.args, REDIS)).send('GET /cart');
    expect([refused.status, refused.cookie]).to.deep.equal([500, '']);

    @Configuration
    class Registered {
      @Bean
      sessionSerializer(): SessionSerializer {
        return new SessionSerializer().register(Cart);
      }
    }
    const { send } = await boot(app(Registered), ...redis.args, REDIS);
    expect((await send('GET /cart', as(await send('GET /cart')))).text).to.equal('Cart 2');
  });

  it("gives way to a decorator's settings, applies customizers, and tells HttpSessionListeners of expiry", async () => {
    const heard: string[] = [];
    @Configuration
    @EnableRedisIndexedHttpSession({ maxInactiveIntervalInSeconds: 0, cleanupCron: '* * * * * *' })
    class Sessions {
      @Bean
      listener(): HttpSessionListener {
        return { sessionCreated: () => void heard.push('created'), sessionDestroyed: () => void heard.push('destroyed') };
      }
      @Bean
      namespace(): SessionRepositoryCustomizer {
        return SessionRepositoryCustomizer.of(
          (repository) => repository.setRedisKeyNamespace('own'),
          RedisIndexedSessionRepository,
        );
      }
      @Bean
      cookie(): DefaultCookieSerializerCustomizer {
        return DefaultCookieSerializerCustomizer.of((serializer) => serializer.setCookieName('own'));
      }
    }
    const { send, context } = await boot(app(Sessions), ...redis.args, REDIS);
    expect((await send('GET /')).cookie).to.match(/^own=/);
    expect(context.getBean(RedisIndexedSessionRepository).getSessionDeletedChannel()).to.equal('own:event:0:deleted');
    await eventually(() => heard.length === 2, 10_000);
    expect(heard).to.deep.equal(['created', 'destroyed']);
  });

  it('serves @EnableRedisHttpSession, and @EnableSpringHttpSession with a resolver bean', async () => {
    @Configuration
    @EnableRedisHttpSession
    class Plain {}
    expect((await (await boot(app(Plain), ...redis.args)).send('GET /')).cookie).to.match(/^SESSION=/);

    const sessions = new Map();
    @Configuration
    @EnableSpringHttpSession
    class InMemory {
      @Bean
      repository(): SessionRepository {
        return new MapSessionRepository(sessions);
      }
      @Bean
      resolver(): HttpSessionIdResolver {
        return HeaderHttpSessionIdResolver.xAuthToken();
      }
    }
    expect([(await (await boot(app(InMemory))).send('GET /')).headers['x-auth-token']]).to.deep.equal([...sessions.keys()]);
  });

  it('reads Redis once for a logged-in request under maximumSessions, and writes only the time of access', async () => {
    const site = await boot(Site, ...redis.args, INDEXED);
    const alice = await logIn(site);
    await site.send('GET /me', as(alice));
    const client = site.context.getBean(RedisIndexedSessionRepository).getSessionRedisOperations();
    await client.execute('config', 'resetstat');
    await site.send('GET /me', as(alice));
    const stats = await client.execute<string>('info', 'commandstats');
    expect(stats)
      .to.include('evalsha:calls=2,')
      .and.include('hgetall:calls=1,')
      .and.not.match(/zadd|publish|hset:calls=[2-9]/);
  });

  for (const store of ['Redis', 'PostgreSQL']) {
    it(`lets one of many simultaneous logins through, across two applications on ${store}`, async function () {
      this.timeout(90_000);
      const jdbc = ['--spring.session.jdbc.initialize-schema=always', `--spring.session.jdbc.table-name=race${Date.now()}`];
      const args = store === 'Redis' ? [...redis.args, INDEXED] : [...(await postgres(this)).args, ...jdbc];
      const sites = [await boot(Site, ...args), await boot(Site, ...args)];
      // A slow save widens the gap between counting a user's sessions and adding to them.
      for (const { context } of sites) {
        const repository = context.getBean(SessionRepository);
        const save = repository.save.bind(repository);
        repository.save = (session) => sleep(150).then(() => save(session));
      }
      const answers = await Promise.all([...sites, ...sites].map((site) => logIn(site)));
      expect(answers.map(({ headers }) => headers.location).sort()).to.deep.equal(['/', ...Array(3).fill('/login?error')]);
    });
  }
});
