import { expect } from 'chai';
import {
  Bean,
  Configuration,
  CookieHttpSessionStrategy,
  EnableSpringHttpSession,
  GetMapping,
  HeaderHttpSessionStrategy,
  HttpServletRequest,
  HttpSessionStrategy,
  MapSessionRepository,
  RedisClient,
  RedisOperationsSessionRepository,
  RestController,
  SecurityAutoConfiguration,
} from 'vernal';
import { redisServer } from '../support/redis.js';
import { applications } from '../support/securedApplication.js';

@RestController
class Visits {
  @GetMapping('/visit')
  visit(request: HttpServletRequest): string {
    const count = (request.getSession().getAttribute<number>('count') ?? 0) + 1;
    request.getSession().setAttribute('count', count);
    return `${count} ${request.getSession().getId()}`;
  }

  @GetMapping('/leave')
  leave(request: HttpServletRequest): string {
    request.getSession().invalidate();
    return 'gone';
  }
}

describe('HttpSessionStrategy', () => {
  const start = applications();

  function siteWith(strategy: HttpSessionStrategy) {
    @Configuration
    @EnableSpringHttpSession
    class Sessions {
      @Bean
      repository(): MapSessionRepository {
        return new MapSessionRepository(new Map());
      }

      @Bean
      httpSessionStrategy(): HttpSessionStrategy {
        return strategy;
      }
    }
    return start([Sessions, Visits], { exclude: [SecurityAutoConfiguration] });
  }

  it('carries the id in x-auth-token, and empties it at the end', async () => {
    const { send } = await siteWith(new HeaderHttpSessionStrategy());
    const id = (await send('GET /visit')).headers.get('x-auth-token')!;
    expect((await send('GET /visit', { 'x-auth-token': id })).text).to.equal(`2 ${id}`);
    expect((await send('GET /leave', { 'x-auth-token': id })).headers.get('x-auth-token')).to.equal('');
  });

  it('carries the id unencoded in a cookie, and calls an override', async () => {
    class CookieOrHeader extends CookieHttpSessionStrategy {
      override getRequestedSessionId(request: HttpServletRequest) {
        return request.getHeader('token') ?? super.getRequestedSessionId(request);
      }
    }
    const { send } = await siteWith(new CookieOrHeader());
    const { cookie, text } = await send('GET /visit');
    const id = text.slice(2);
    expect(cookie).to.equal(`SESSION=${id}`);
    expect([(await send('GET /visit', { cookie })).text, (await send('GET /visit', { token: id })).text]).to.eql([
      `2 ${id}`,
      `3 ${id}`,
    ]);
  });
});

describe('RedisOperationsSessionRepository', () => {
  let server: Awaited<ReturnType<typeof redisServer>>;
  let client: RedisClient;
  before(async function () {
    server = await redisServer(this);
    client = new RedisClient(server.options);
  });
  after(async () => {
    await client?.close();
    await server?.kill();
  });

  it('stores, finds and deletes sessions under the names of version 1', async () => {
    const repository = new RedisOperationsSessionRepository(client);
    repository.setRedisKeyNamespace('shop');
    repository.setDefaultMaxInactiveInterval(90);
    const session = repository.createSession();
    await repository.save(session);
    expect((await repository.getSession(session.getId()))?.getMaxInactiveInterval().getSeconds()).to.equal(90);
    expect(await client.execute('keys', 'spring:session:shop:sessions:*')).to.have.length(1);
    await repository.delete(session.getId());
    expect(await repository.getSession(session.getId())).to.be.null;
  });
});
