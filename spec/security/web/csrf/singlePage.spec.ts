import { expect } from 'chai';
import { GetMapping, HttpStatus, HttpStatusEntryPoint, PostMapping, Principal, RequestBody, RestController } from 'vernal';
import { launchChromium } from '../../../support/chromium.js';
import { applications, chainOf, TwoUsers } from '../../../support/securedApplication.js';

/** Never reloads. As Angular and Axios do, it copies the cookie into the header of each call. */
const CLIENT = `<!doctype html><title>Notes</title>
<button id="login">Log in</button> <button id="notes">Save</button> <button id="logout">Log out</button> <output></output>
<script>
  const token = () => /XSRF-TOKEN=([^;]*)/.exec(document.cookie)?.[1] ?? '';
  const bodies = { login: new URLSearchParams({ username: 'alice', password: 'pw' }), notes: 'milk' };
  const output = document.querySelector('output');
  for (const button of document.querySelectorAll('button')) {
    button.onclick = async () => {
      output.value = '';
      const response = await fetch(button.id, { method: 'POST', headers: { 'X-XSRF-TOKEN': token() }, body: bodies[button.id] });
      output.value = response.ok ? response.status + ' ' + (await response.text()) : response.status;
    };
  }
</script>`;

@RestController
class Notes {
  @GetMapping({ path: '/', produces: 'text/html' })
  client(): string {
    return CLIENT;
  }

  @PostMapping('/notes')
  save(@RequestBody note: string, user: Principal): string {
    return `${user.getName()} saved ${note}`;
  }
}

const Security = chainOf((http) =>
  http
    .csrf((csrf) => csrf.spa())
    .authorizeHttpRequests((rules) => rules.requestMatchers('/', '/error').permitAll().anyRequest().authenticated())
    .exceptionHandling((handling) => handling.authenticationEntryPoint(new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED)))
    .formLogin((form) => form.successHandler((_request, response) => response.setStatus(204)))
    .logout((logout) => logout.logoutSuccessHandler((_request, response) => response.setStatus(204))),
);

describe('csrf().spa(), with a single-page client in Chromium', () => {
  const start = applications();
  let browser, page;

  async function press(name) {
    await page.getByRole('button', { name }).click();
    return (await page.locator('output:not(:empty)').innerText()).trim();
  }
  const token = () => page.evaluate('token()');
  const saveWith = (headers) =>
    page.evaluate((headers) => fetch('/notes', { method: 'POST', headers, body: 'tea' }).then(({ status }) => status), headers);

  before(async function () {
    browser = await launchChromium(this);
  });
  beforeEach(async () => {
    const { context } = await start([Security, TwoUsers, Notes]);
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${context.getWebServer().getPort()}/`);
  });
  afterEach(() => page?.close());
  after(() => browser?.close());

  it('logs in, posts and logs out with the cookie alone', async () => {
    expect(await press('Save')).to.equal('401');
    expect(await press('Log in')).to.equal('204');
    expect(await press('Save')).to.equal('200 alice saved milk');
    expect(await press('Log out')).to.equal('204');
    expect(await token()).to.equal('');
    await page.evaluate(() => fetch('/').then(({ status }) => status));
    expect(await press('Save')).to.equal('401');
    expect(await press('Log in')).to.equal('204');
  });

  it('refuses a logged-in post with no header, or with the token from before the login', async () => {
    const earlier = await token();
    expect(earlier).not.to.equal('');
    await press('Log in');
    expect(await saveWith({})).to.equal(403);
    expect(await saveWith({ 'X-XSRF-TOKEN': earlier })).to.equal(403);
    expect(await saveWith({ 'X-XSRF-TOKEN': await token() })).to.equal(200);
  });

  it('lets the script read the token, but not the session cookie', async () => {
    await press('Log in');
    expect((await page.context().cookies()).map(({ name }) => name)).to.have.members(['JSESSIONID', 'XSRF-TOKEN']);
    expect(await page.evaluate('document.cookie')).to.match(/^XSRF-TOKEN=[^;]+$/);
  });
});
