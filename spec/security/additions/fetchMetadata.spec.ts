import { expect } from 'chai';
import { CsrfConfigurer, CsrfToken, GetMapping, HttpServletRequest, RestController } from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { launchChromium } from '../../support/chromium.js';
import { applications, chainOf, TwoUsers, WhoAmI } from '../../support/securedApplication.js';

@RestController
class Pages {
  @GetMapping('/csrf')
  token(request: HttpServletRequest): string {
    return request.getAttribute<CsrfToken>('_csrf')!.getToken();
  }

  @GetMapping({ path: '/form', produces: 'text/html' })
  form(request: HttpServletRequest): string {
    return `<form method="post" action="http://127.0.0.1:${Number(request.getParameter('port'))}/pay"><button>Pay</button></form>`;
  }
}

describe('csrf.fetchMetadata', () => {
  const start = applications();
  async function site(...trusted: string[]) {
    const chain = chainOf((http) => http.csrf((csrf) => csrf.fetchMetadata(...trusted).ignoringRequestMatchers('/hook')));
    const { context, send } = await start([TwoUsers, WhoAmI, Pages, chain]);
    const port = context.getWebServer().getPort();
    return { send, port, origin: `http://127.0.0.1:${port}` };
  }

  it('asks Sec-Fetch-Site, then Origin, then the token', async () => {
    const { send, origin } = await site('HTTPS://App.Example:443/');
    const { cookie, text: token } = await send('GET /csrf');
    // Sec-Fetch-Site, Origin, and the status without and with the token.
    const cases: [string | null, string | null, number, number][] = [
      ['same-origin', null, 200, 200],
      ['same-origin', 'null', 200, 200],
      ['same-site', 'https://other.example', 403, 403],
      ['cross-site', origin, 403, 403],
      ['cross-site', 'null', 403, 403],
      ['cross-site', 'https://app.example', 200, 200],
      ['cross-site', 'https://app.example.other.example', 403, 403],
      ['cross-site', 'http://app.example', 403, 403],
      ['none', null, 403, 200],
      ['unheard-of', 'https://other.example', 403, 403],
      [null, origin, 200, 200],
      [null, origin.replace('http', 'https'), 403, 403],
      [null, 'http://127.0.0.1', 403, 403],
      [null, 'https://app.example', 200, 200],
      [null, 'null', 403, 200],
      [null, null, 403, 200],
    ];
    for (const [fetchSite, from, ...expected] of cases) {
      const headers = { cookie, ...(fetchSite && { 'sec-fetch-site': fetchSite }), ...(from && { origin: from }) };
      const answers = [await send('POST /pay', headers), await send('POST /pay', { ...headers, 'x-csrf-token': token })];
      expect(
        answers.map(({ status }) => status),
        `${fetchSite} ${from}`,
      ).to.eql(expected);
    }
  });

  it('spares safe and ignored requests, makes no session, and logs why it refuses', async () => {
    const { send } = await site();
    const foreign = { 'sec-fetch-site': 'cross-site' };
    expect([(await send('GET /pay', foreign)).status, (await send('POST /hook', foreign)).status]).to.eql([200, 200]);
    expect(await send('POST /pay', { 'sec-fetch-site': 'same-origin' })).to.include({ status: 200, cookie: '' });
    const logs = await captureLogs(() => send('POST /pay', foreign), 'warn');
    expect(JSON.stringify(logs)).to.match(/ended by CsrfFilter.*cross-site.*fetchMetadata/);
  });

  it('refuses a trusted origin that is none', () => {
    for (const text of ['*', 'null', 'app.example', 'https://*.example', 'https://app.example/path', 'https://me@app.example'])
      expect(() => new CsrfConfigurer().fetchMetadata(text), text).to.throw('trusted origin');
  });

  it("lets Chromium post a form with no token from the site's own and trusted origins alone", async function () {
    const browser = await launchChromium(this);
    try {
      const [friend, stranger] = [await site(), await site()];
      const bank = await site(friend.origin);
      const page = await browser.newPage();
      const seen = [];
      for (const origin of [bank.origin, friend.origin, stranger.origin, `http://localhost:${friend.port}`]) {
        await page.goto(`${origin}/form?port=${bank.port}`);
        const [answer] = await Promise.all([page.waitForNavigation(), page.evaluate('document.forms[0].submit()')]);
        seen.push(`${await answer!.request().headerValue('sec-fetch-site')} ${answer!.status()}`);
      }
      expect(seen).to.eql(['same-origin 200', 'same-site 200', 'same-site 403', 'cross-site 403']);
    } finally {
      await browser.close();
    }
  });
});
