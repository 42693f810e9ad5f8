import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'chai';
import {
  Cookie,
  DelegatingSecurityContextRepository,
  HttpSessionSecurityContextRepository,
  NullSecurityContextRepository,
  SecurityContextHolder,
  SecurityContextHolderFilter,
  SecurityContextImpl,
  SecurityContextPersistenceFilter,
  Transient,
  UsernamePasswordAuthenticationToken,
  WebUtils,
} from 'vernal';
import { captureLogs } from '../../../support/captureLogs.js';
import { filteredSites } from '../../../support/filteredSite.js';
import { become, currentName, loginOf } from '../../../support/principals.js';

/** Implements only the older way of loading, slowly, and keeps the user's name in a cookie. */
class CookieRepository {
  async loadContext(holder) {
    const name = await delay(1, WebUtils.getCookie(holder.getRequest(), 'user')?.getValue());
    return new SecurityContextImpl(name ? loginOf(name) : null);
  }
  async saveContext(context, _request, response) {
    await delay(5);
    response.addCookie(new Cookie('user', context.getAuthentication()?.getName() ?? ''));
  }
  containsContext = async (request) => WebUtils.getCookie(request, 'user') !== null;
}

describe('SecurityContextHolderFilter', () => {
  const start = filteredSites();

  it('reads the repository only when the context is wanted', async () => {
    let reads = 0;
    const get = () => (reads++, new SecurityContextImpl(loginOf('ann')));
    const repository = Object.assign(new NullSecurityContextRepository(), {
      loadDeferredContext: () => ({ get, isGenerated: () => false }),
    });
    const site = await start(
      [new SecurityContextHolderFilter(repository)],
      (request) => request.getQueryString() && currentName(),
    );
    await site.send('GET /');
    expect(reads).to.equal(0);
    expect((await site.send('GET /?who')).text).to.equal('ann');
  });

  it('keeps the user across an await, and clears the holder after a failure', async () => {
    const seen: string[] = [];
    const outer = async (request, response, chain) => {
      await chain.doFilter(request, response).catch(() => seen.push(currentName()));
    };
    const repository = new DelegatingSecurityContextRepository(
      new HttpSessionSecurityContextRepository(),
      new CookieRepository(),
    );
    const site = await start([outer, new SecurityContextHolderFilter(repository)], async () => {
      await delay(1);
      seen.push(currentName());
      throw new Error('on purpose');
    });
    await site.browser({ user: 'ann' })('GET /');
    expect(seen).to.eql(['ann', 'nobody']);
  });

  it('refuses a repository that cannot load', () => {
    expect(() => new SecurityContextHolderFilter({ saveContext() {}, containsContext: () => false })).to.throw(
      'loadDeferredContext',
    );
  });
});

describe('HttpSessionSecurityContextRepository', () => {
  const start = filteredSites();
  const siteOf = (repository, actions) =>
    start([new SecurityContextHolderFilter(repository)], async (request, response) => {
      const context = actions[request.getRequestURI()]?.(request);
      if (context) await repository.saveContext(context, request, response);
      return currentName();
    });

  it('removes the stored context when given the equal of generateNewContext', async () => {
    class Guests extends HttpSessionSecurityContextRepository {
      protected override generateNewContext() {
        return new SecurityContextImpl(loginOf('guest'));
      }
    }
    const browser = (await siteOf(new Guests(), { '/in': () => become('ann'), '/out': () => become('guest') })).browser();
    await browser('GET /in');
    expect((await browser('GET /')).text).to.equal('ann');
    await browser('GET /out');
    expect((await browser('GET /')).text).to.equal('nobody');
  });

  it('makes no session for a transient login', async () => {
    @Transient
    class Passing extends UsernamePasswordAuthenticationToken {}
    const site = await siteOf(new HttpSessionSecurityContextRepository(), {
      '/in': () => new SecurityContextImpl(new Passing('ann', null, [])),
    });
    expect((await site.send('GET /in')).cookie).to.equal('');
  });

  it('ignores an attribute that is not a context, and says so', async () => {
    const plant = (request) => request.getSession().setAttribute('SPRING_SECURITY_CONTEXT', 'admin');
    const site = await siteOf(new HttpSessionSecurityContextRepository(), { '/': plant });
    const logs = await captureLogs(async () => expect((await site.send('GET /')).text).to.equal('nobody'));
    expect(logs[0].message).to.include('where a SecurityContext belongs');
  });
});

describe('SecurityContextPersistenceFilter', () => {
  const start = filteredSites();

  it('holds a redirect until a slow repository has saved', async () => {
    const site = await start([new SecurityContextPersistenceFilter(new CookieRepository())], (_request, response) => {
      become('ann');
      response.sendRedirect('/next');
    });
    expect((await site.send('GET /')).cookie).to.equal('user=ann');
  });

  /** A site whose /slow waits, and then does what is asked, until the spec lets it go on. */
  async function racing(afterWait = (_request) => {}) {
    const [entered, released] = [gate(), gate()];
    const site = await start([new SecurityContextPersistenceFilter()], async (request) => {
      const path = request.getRequestURI();
      if (path === '/session') request.getSession();
      if (path === '/in') become('ann');
      if (path === '/out') SecurityContextHolder.clearContext();
      if (path === '/end') request.getSession().invalidate();
      if (path === '/slow') await (entered.open(), released.opened.then(() => afterWait(request)));
      return currentName();
    });
    const browser = site.browser();
    return async (before: string, during: string) => {
      await browser(`GET ${before}`);
      const slow = browser('GET /slow');
      await entered.opened;
      await browser(`GET ${during}`);
      released.open();
      await slow;
      return (await browser('GET /')).text;
    };
  }

  it('does not undo the login that a parallel request has made', async () => {
    expect(await (await racing())('/session', '/in')).to.equal('ann');
  });

  it('does not bring back a session that a parallel request has ended', async () => {
    expect(await (await racing())('/in', '/end')).to.equal('nobody');
  });

  it('does not undo a parallel logout that kept the session', async () => {
    expect(await (await racing())('/in', '/out')).to.equal('nobody');
  });
});

function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}
