import { expect } from 'chai';
import { MapSessionRepository, SessionRepositoryFilter } from 'vernal';
import { captureLogs } from '../support/captureLogs.js';
import { onEachConnector, servletOf } from '../support/serve.js';

const LARGE = `x=${'y'.repeat(100_000)}`;

onEachConnector('the memory of sessions with no login', (serve) => {
  async function start(maxAnonymousSessionMemory: number, inMap = false) {
    const servlet = servletOf((request, response) => {
      const [, action, name] = request.getRequestURI().split('/');
      if (action === 'set') request.getSession().setAttribute(name, request.getParameter('x') ?? 'small');
      if (action === 'remove') request.getSession().removeAttribute(name);
      if (action === 'rename') request.changeSessionId();
      const session = request.getSession(false);
      response.getWriter().print(action === 'names' ? `${session?.getAttributeNames()}` : session !== null);
    });
    const repository = new MapSessionRepository(new Map());
    repository.setMaxAnonymousSessionMemory(maxAnonymousSessionMemory);
    const site = await serve(
      (context) => {
        context.addServlet('s', servlet).addMapping('/');
        if (inMap) context.addFilter('f', new SessionRepositoryFilter(repository)).addMappingForUrlPatterns(null, true, '/*');
      },
      { maxAnonymousSessionMemory },
    );
    return {
      names: async (cookie: string) => (await site.send('GET /names', { headers: { cookie } })).text,
      post: async (path: string, body = '', cookie = '') =>
        (await site.send(`POST ${path}`, { body, headers: { cookie } })).cookie,
      alive: (...cookies: string[]) =>
        Promise.all(cookies.map(async (cookie) => (await site.send('GET /', { headers: { cookie } })).text === 'true')),
    };
  }

  it('ends heavy sessions first, keeps small ones and logins, and warns once', async () => {
    const { post, alive } = await start(500_000);
    const login = await post('/set/SPRING_SECURITY_CONTEXT', LARGE);
    const small = await post('/set/token');
    const flood: string[] = [];
    const logs = await captureLogs(async () => {
      while (flood.length < 5) flood.push(await post('/set/saved', LARGE));
    });
    expect(await alive(login, small, ...flood)).to.deep.equal([true, true, false, false, false, true, true]);
    expect(logs.map(({ message }) => message).join()).to.include('maxAnonymousSessionMemory (500000)');
    expect(logs).to.have.length(1);
  });

  it('ends the longest unused small session when none is heavy', async () => {
    const { post, alive } = await start(10_000);
    const flood: string[] = [];
    while (flood.length < 10) flood.push(await post('/set/token'));
    expect(await alive(flood[0], flood[9])).to.deep.equal([false, true]);
  });

  it('counts an attribute once however often it is set, and not after its removal or a login', async () => {
    const { post, alive } = await start(300_000);
    const first = await post('/set/saved', LARGE);
    for (let times = 0; times < 3; times++) await post('/set/saved', LARGE, first);
    await post('/remove/saved', '', first);
    const second = await post('/set/saved', LARGE);
    await post('/set/SPRING_SECURITY_CONTEXT', '', second);
    expect(await alive(first, second, await post('/set/saved', LARGE))).to.deep.equal([true, true, true]);
  });

  it('is bounded in a MapSessionRepository too, where heavy sessions end first and logins stay', async () => {
    const { post, alive } = await start(500_000, true);
    const login = await post('/set/saved', LARGE);
    await post('/set/SPRING_SECURITY_CONTEXT', LARGE, login);
    const small = await post('/set/token');
    const flood: string[] = [];
    while (flood.length < 4) flood.push(await post('/rename', '', await post('/set/saved', LARGE)));
    expect(await alive(login, small, ...flood)).to.deep.equal([true, true, false, false, true, true]);
  });

  for (const inMap of [false, true]) {
    it(`takes from a login only its saved request and last failure, in ${inMap ? 'a Map' : 'the container'}`, async () => {
      const { post, names } = await start(inMap ? 500_000 : 2_000_000, inMap);
      const logins: string[] = [];
      while (logins.length < 4) {
        const cookie = await post('/set/SPRING_SECURITY_SAVED_REQUEST', logins.length === 0 ? LARGE : '');
        await post('/set/SPRING_SECURITY_CONTEXT', '', cookie);
        await post('/set/basket', LARGE, cookie);
        if (logins.push(cookie) > 1) await post('/set/SPRING_SECURITY_LAST_EXCEPTION', LARGE, cookie);
      }
      const bare = 'SPRING_SECURITY_CONTEXT,basket';
      const whole = `SPRING_SECURITY_SAVED_REQUEST,${bare},SPRING_SECURITY_LAST_EXCEPTION`;
      expect(await Promise.all(logins.map(names))).to.deep.equal([bare, bare, whole, whole]);
    });
  }
});
