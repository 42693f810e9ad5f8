import { expect } from 'chai';
import { captureLogs } from '../support/captureLogs.js';
import { onEachConnector, servletOf } from '../support/serve.js';

const LARGE = `x=${'y'.repeat(100_000)}`;

onEachConnector('the memory of sessions with no login', (serve) => {
  async function start(maxAnonymousSessionMemory: number) {
    const servlet = servletOf((request, response) => {
      const [, action, name] = request.getRequestURI().split('/');
      if (action === 'set') request.getSession().setAttribute(name, request.getParameter('x') ?? 'small');
      if (action === 'remove') request.getSession().removeAttribute(name);
      response.getWriter().print(request.getSession(false) !== null);
    });
    const site = await serve((context) => context.addServlet('s', servlet).addMapping('/'), { maxAnonymousSessionMemory });
    return {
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
});
