import { expect } from 'chai';
import { DefaultResourceLoader, SpringApplication } from 'vernal';
import { App } from '../../examples/shop/App.js';
import { launchChromium } from '../support/chromium.js';

describe('the shop, in Chromium', () => {
  let browser, context, page;

  async function logIn(name, password = 'tea-time') {
    await page.getByLabel('Name').fill(name);
    await page.getByLabel('Password').fill(password);
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
  }

  before(async function () {
    browser = await launchChromium(this);
    const files = new DefaultResourceLoader([new URL('../../examples/shop/', import.meta.url)]);
    context = await new SpringApplication(files, App).run('--server.port=0');
  });
  beforeEach(async () => {
    page = await browser.newPage({ baseURL: `http://127.0.0.1:${context.getWebServer().getPort()}` });
    await page.goto('/');
  });
  afterEach(() => page?.close());
  after(() => Promise.all([browser?.close(), context?.close()]));

  it('says that a wrong password is wrong', async () => {
    await logIn('customer', 'coffee');
    expect(await page.getByRole('alert').innerText()).to.include('do not match');
  });

  it('fills a basket by a form, and empties it at logout', async () => {
    await logIn('customer');
    await page.getByLabel('Add Jasmine').click();
    await page.getByText('1 in your basket').waitFor();
    await page.getByText('Log out customer').click();
    await page.getByText('You have logged out').waitFor();
    await logIn('customer');
    expect(await page.getByText('0 in your basket').count()).to.equal(3);
  });

  it('refuses the activity page to a customer', async () => {
    await logIn('customer');
    expect((await page.goto('/admin')).status()).to.equal(403);
  });

  it('shows a manager what the audit filter saw', async () => {
    await logIn('manager');
    await page.getByLabel('Add Assam').click();
    await page.getByText('1 in your basket').waitFor();
    await page.goto('/admin');
    expect(await page.locator('li').first().innerText()).to.equal('manager: POST /basket answered 302');
  });
});
