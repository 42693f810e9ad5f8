import { expect } from 'chai';
import {
  DefaultLoginPageGeneratingFilter,
  DefaultLogoutPageGeneratingFilter,
  DefaultOneTimeTokenSubmitPageGeneratingFilter,
  DefaultResourcesFilter,
  HttpMethod,
  HttpSessionSecurityContextRepository,
  LogoutFilter,
  PathPatternRequestMatcher,
  SecurityContextLogoutHandler,
  SimpleUrlAuthenticationFailureHandler,
  UsernamePasswordAuthenticationFilter,
} from 'vernal';
import { launchChromium } from '../../../../support/chromium.js';
import { currentName } from '../../../../support/principals.js';
import { form, passwords, securedSites } from '../../../../support/securedSites.js';

describe('the generated pages', () => {
  const start = securedSites();

  async function pages(adjust: (page: DefaultLoginPageGeneratingFilter) => void = () => {}) {
    const login = new UsernamePasswordAuthenticationFilter(passwords());
    login.setSecurityContextRepository(new HttpSessionSecurityContextRepository());
    login.setAuthenticationFailureHandler(new SimpleUrlAuthenticationFailureHandler('/login?error'));
    const logout = new LogoutFilter('/login?logout', new SecurityContextLogoutHandler());
    logout.setLogoutRequestMatcher(PathPatternRequestMatcher.pathPattern(HttpMethod.POST, '/logout'));
    const page = new DefaultLoginPageGeneratingFilter(login);
    adjust(page);
    const others = [
      DefaultResourcesFilter.css(),
      new DefaultLogoutPageGeneratingFilter(),
      new DefaultOneTimeTokenSubmitPageGeneratingFilter(),
    ];
    return start([logout, login, page, ...others], currentName, '/app');
  }

  const everything = (page: DefaultLoginPageGeneratingFilter) => {
    page.setRememberMeParameter('remember"<i>');
    page.setResolveHiddenInputs(async () => ({ '"<i>': '"<i>$&' }));
    page.setResolveHeaders(() => ({ 'X-Token': '"<i>' }));
    page.setOneTimeTokenEnabled(true);
    page.setOauth2LoginEnabled(true);
    page.setOauth2AuthenticationUrlToClientName({ '/oauth2/"<i>': '<i>One' });
    page.setSaml2LoginEnabled(true);
    page.setSaml2AuthenticationUrlToProviderName({ '/saml2/two': 'Two' });
  };

  it('answer only a GET of their exact URLs', async () => {
    const site = await pages();
    for (const line of [
      'GET /app/login?other',
      'GET /app/login/',
      'PUT /app/login',
      'GET /app/login?error=1',
      'PUT /app/default-ui.css',
    ]) {
      expect((await site.send(line)).text, line).to.equal('nobody');
    }
    expect((await site.send('GET /app/login')).text)
      .to.contain('action="/app/login"')
      .and.not.contain('role="alert"');
  });

  it('escape everything that is put into them', async () => {
    const site = await pages(everything);
    const { text } = await site.send('GET /app/login');
    expect(text)
      .to.contain('value="&quot;&lt;i&gt;$&amp;"')
      .and.contain('href="/app/saml2/two"')
      .and.contain('X-Token')
      .and.not.contain('<i>');
    expect((await site.send('GET /app/login/ott?token=%22%3Ci%3E')).text).to.contain('value="&quot;&lt;i&gt;"');
  });

  it('show only the wanted factor, for the user who is logged in', async () => {
    const browser = (await pages(everything)).browser();
    await browser('POST /app/login', form());
    const { text } = await browser('GET /app/login?factor.type=ott&factor.reason=missing');
    expect(text)
      .to.contain('/app/ott/generate')
      .and.contain('value="alice" readonly')
      .and.not.contain('type="password"')
      .and.not.contain('oauth2');
  });

  it('take a user in and out by keyboard, and fit a phone in both colour schemes', async function () {
    const chromium = await launchChromium(this);
    try {
      const base = `http://127.0.0.1:${(await pages(everything)).port}/app`;
      const page = await chromium.newPage({ viewport: { width: 320, height: 568 } });
      const press = (key: string, url: string) => Promise.all([page.waitForURL(base + url), page.keyboard.press(key)]);
      const signIn = async (password: string, url: string) => {
        await page.waitForSelector('#username:focus');
        await page.keyboard.type('alice');
        await page.keyboard.press('Tab');
        await page.keyboard.type(password);
        await press('Enter', url);
      };
      await page.goto(`${base}/login`);
      await signIn('wrong', '/login?error');
      expect(await page.getByRole('alert').textContent()).to.contain('could not sign you in');
      expect(await page.getByLabel('Password').getAttribute('autocomplete')).to.equal('current-password');
      expect(await page.evaluate('document.documentElement.scrollWidth')).to.equal(320);
      const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
      const light = await background();
      await page.emulateMedia({ colorScheme: 'dark' });
      expect(await background()).not.to.equal(light);
      await signIn('secret', '/');
      expect(await page.textContent('body')).to.equal('alice');
      await page.goto(`${base}/logout`);
      await page.waitForSelector('button:focus');
      await press('Enter', '/login?logout');
      expect(await page.getByRole('alert').textContent()).to.contain('signed out');
    } finally {
      await chromium.close();
    }
  });
});
