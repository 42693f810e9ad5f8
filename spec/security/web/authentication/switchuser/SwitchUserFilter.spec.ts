import { expect } from 'chai';
import {
  type AuthenticationSwitchUserEvent,
  HttpSessionSecurityContextRepository,
  SecurityContextHolder,
  SecurityContextHolderFilter,
  SimpleGrantedAuthority,
  SwitchUserFilter,
} from 'vernal';
import { filteredSites } from '../../../../support/filteredSite.js';
import { become, currentName, loginOf, usersOf } from '../../../../support/principals.js';

describe('SwitchUserFilter', () => {
  const start = filteredSites();

  async function browserFor(filter: SwitchUserFilter) {
    filter.setUserDetailsService(usersOf('ann', 'bob', 'locked'));
    filter.setTargetUrl('/');
    const orAdmin = (request, response, chain) => {
      if (currentName() === 'nobody') become('admin');
      return chain.doFilter(request, response);
    };
    const describe = () =>
      [
        currentName(),
        ...SecurityContextHolder.getContext()
          .getAuthentication()!
          .getAuthorities()
          .map((each) => each.getAuthority()),
      ].join();
    return (
      await start([new SecurityContextHolderFilter(new HttpSessionSecurityContextRepository()), orAdmin, filter], describe)
    ).browser();
  }

  it('returns to the first user after two switches, and publishes each step', async () => {
    const steps: string[] = [];
    const filter = new SwitchUserFilter();
    filter.setApplicationEventPublisher({
      publishEvent: (event: AuthenticationSwitchUserEvent) =>
        void steps.push(`${event.getAuthentication().getName()}>${event.getTargetUser()?.getUsername()}`),
    });
    const browser = await browserFor(filter);
    for (const name of ['ann', 'bob']) await browser('POST /login/impersonate', { body: `username=${name}` });
    await browser('POST /logout/impersonate');
    expect((await browser('GET /')).text).to.equal('admin');
    expect(steps).to.eql(['admin>ann', 'ann>undefined', 'ann>bob', 'bob>undefined']);
  });

  it('grants what the changer returns, and the mark', async () => {
    const filter = new SwitchUserFilter();
    filter.setSwitchUserAuthorityChanger(async () => [new SimpleGrantedAuthority('READ')]);
    filter.setSwitchAuthorityRole('WAS_ADMIN');
    const browser = await browserFor(filter);
    await browser('POST /login/impersonate', { body: 'username=ann' });
    expect((await browser('GET /')).text).to.equal('ann,READ,WAS_ADMIN');
  });

  it('answers 401 for a target that is locked or unknown', async () => {
    const browser = await browserFor(new SwitchUserFilter());
    for (const body of ['username=locked', 'username=zed', ''])
      expect((await browser('POST /login/impersonate', { body })).status).to.equal(401);
    expect((await browser('GET /')).text).to.equal('admin');
  });

  it("calls a subclass's hooks, and uses their results", async () => {
    class Custom extends SwitchUserFilter {
      protected override requiresSwitchUser = (request) => request.getRequestURI() === '/in';
      protected override requiresExitUser = (request) => request.getRequestURI() === '/out';
      protected override attemptSwitchUser = async () => loginOf('switched');
      protected override attemptExitUser = async () => loginOf('back');
    }
    const browser = await browserFor(new Custom());
    await browser('GET /in');
    expect((await browser('GET /')).text).to.equal('switched');
    await browser('GET /out');
    expect((await browser('GET /')).text).to.equal('back');
  });

  it('names what its configuration lacks', () => {
    const filter = new SwitchUserFilter();
    expect(() => filter.afterPropertiesSet()).to.throw('setUserDetailsService');
    filter.setUserDetailsService(usersOf());
    expect(() => filter.afterPropertiesSet()).to.throw('targetUrl or a successHandler');
  });
});
