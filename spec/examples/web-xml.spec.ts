import { expect } from 'chai';
import { start } from '../../examples/web-xml/start.js';
import { captureLogs } from '../support/captureLogs.js';
import { Served } from '../support/serve.js';

describe('The web-xml example', () => {
  let site: Served;
  before(async () => (site = new Served(await start(0))));
  after(() => site.stop());

  const tokenIn = (page: string) => /name="_csrf"[^>]*value="([^"]+)"/.exec(page)![1]!;

  it('shows its welcome file to all, and its configuration to nobody', async () => {
    expect((await site.send('GET /')).text).to.include('<h1>Welcome</h1>');
    expect((await site.send('GET /account')).headers.location).to.equal('/login');
    expect((await site.send('GET /WEB-INF/security.xml')).status).to.equal(404);
  });

  it('logs in, and out through the LogoutFilter bean', async () => {
    const form = await site.send('GET /login');
    const body = `username=alice&password=wonderland&_csrf=${tokenIn(form.text)}`;
    const headers = { cookie: (await site.send('POST /login', { headers: { cookie: form.cookie }, body })).cookie };
    const account = await site.send('GET /account', { headers });
    expect(account.text).to.include('Hello, alice');
    const logs = await captureLogs(async () => {
      const answer = await site.send('POST /signout', { headers, body: `_csrf=${tokenIn(account.text)}` });
      expect(answer.headers.location).to.equal('/goodbye.html');
    });
    expect(JSON.stringify(logs)).to.include('alice signed out');
    expect((await site.send('GET /account', { headers })).status).to.equal(302);
  });
});
