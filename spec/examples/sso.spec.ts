import { expect } from 'chai';
import { launchChromium } from '../support/chromium.js';
import { FROM_SOURCE, Program } from '../support/processes.js';
import { eventually } from '../support/rawHttp.js';

describe('the single sign-on example, in Chromium', () => {
  let browser, program, page;

  async function logIn(name) {
    await page.getByText('Your account').click();
    await page.getByText(`I am ${name}`).click();
    await page.getByText(`Hello, ${name}`).waitFor();
  }

  before(async function () {
    browser = await launchChromium(this);
    program = new Program(process.execPath, [...FROM_SOURCE, 'examples/sso/main.ts', '--server.port=0']);
    await eventually(() => !program.alive || /Open http/.test(program.output), 50_000);
    expect(program.alive, program.output).to.equal(true);
  });
  beforeEach(async () => {
    page = await browser.newPage({ baseURL: /Open (\S+)/.exec(program.output)![1] });
    await page.goto('/');
  });
  afterEach(() => page?.close());
  after(() => Promise.all([browser?.close(), program?.stop()]));

  it('logs in at the provider, turns its groups into roles, and logs out there too', async () => {
    await logIn('Alice');
    expect((await page.goto('/staff')).status()).to.equal(200);
    await page.goto('/account');
    await page.getByText('Log out').click();
    await page.getByText('Log out here too').click();
    await logIn('Bob');
    expect((await page.goto('/staff')).status()).to.equal(403);
  }).timeout(30_000);
});
