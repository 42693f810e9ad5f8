import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'chai';
import {
  ChangeSessionIdAuthenticationStrategy,
  CompositeSessionAuthenticationStrategy,
  ConcurrentSessionControlAuthenticationStrategy,
  RegisterSessionAuthenticationStrategy,
  type SessionFixationProtectionEvent,
  SessionFixationProtectionStrategy,
  SessionLimit,
  SessionRegistryImpl,
} from 'vernal';
import { filteredSites } from '../../../../support/filteredSite.js';
import { loginOf } from '../../../../support/principals.js';

describe('the session strategies', () => {
  const start = filteredSites();
  /** /login applies the strategy; any other path fills a session. Both list the session's attributes. */
  const siteOf = (strategy) =>
    start([], async (request, response) => {
      if (request.getRequestURI() !== '/login') for (const name of ['cart', 'note']) request.getSession().setAttribute(name, 1);
      else {
        try {
          await strategy.onAuthentication(loginOf('ann'), request, response);
        } catch (failure) {
          return (failure as Error).name;
        }
      }
      return request.getSession(false)?.getAttributeNames().join() ?? 'no session';
    });

  describe('a subclass of AbstractSessionFixationProtectionStrategy', () => {
    it('has its hooks called, and their results used', async () => {
      const changes: string[][] = [];
      class CartOnly extends SessionFixationProtectionStrategy {
        protected override extractAttributes(session) {
          return new Map([['cart', session.getAttribute('cart')]]);
        }
        protected override applySessionFixation(request) {
          const session = super.applySessionFixation(request);
          session.setAttribute('renewed', true);
          return session;
        }
        protected override async onSessionChange(oldId, session, authentication) {
          changes.push([oldId, session.getId()]);
          await super.onSessionChange(oldId, session, authentication);
        }
      }
      const strategy = new CartOnly();
      strategy.setApplicationEventPublisher({
        publishEvent: (event: SessionFixationProtectionEvent) =>
          void changes.push([event.getOldSessionId(), event.getNewSessionId()]),
      });
      const browser = (await siteOf(strategy)).browser();
      await browser('GET /');
      const before = browser.cookies.get('JSESSIONID');
      expect((await browser('GET /login')).text).to.equal('cart,renewed');
      const ids = [before, browser.cookies.get('JSESSIONID')];
      expect(ids[1]).not.to.equal(before);
      expect(changes).to.eql([ids, ids]);
    });

    it('makes a session only when told to always do so', async () => {
      const strategy = new ChangeSessionIdAuthenticationStrategy();
      const site = await siteOf(strategy);
      expect((await site.send('GET /login')).text).to.equal('no session');
      strategy.setAlwaysCreateSession(true);
      expect((await site.send('GET /login')).cookie).to.match(/^JSESSIONID=/);
    });
  });

  describe('ConcurrentSessionControlAuthenticationStrategy', () => {
    /** With a pause between counting and registering, as a remote registry or a slow listener makes. */
    async function logInAtOnce(control: (registry) => ConcurrentSessionControlAuthenticationStrategy) {
      const registry = new SessionRegistryImpl();
      const site = await siteOf(
        new CompositeSessionAuthenticationStrategy([
          control(registry),
          () => delay(5),
          new RegisterSessionAuthenticationStrategy(registry),
        ]),
      );
      const answers = await Promise.all(Array.from({ length: 6 }, () => site.send('GET /login')));
      return {
        refused: answers.filter(({ text }) => text === 'SessionAuthenticationException').length,
        active: registry.getAllSessions('ann', false).length,
      };
    }

    it('admits no more parallel logins than the limit', async () => {
      const outcome = await logInAtOnce((registry) => {
        const control = new ConcurrentSessionControlAuthenticationStrategy(registry);
        control.setMaximumSessions(async () => 2);
        control.setExceptionIfMaximumExceeded(true);
        return control;
      });
      expect(outcome).to.eql({ refused: 4, active: 2 });
    });

    it('leaves one session active after parallel logins', async () => {
      expect(await logInAtOnce((registry) => new ConcurrentSessionControlAuthenticationStrategy(registry))).to.eql({
        refused: 0,
        active: 1,
      });
    });

    it("uses a subclass's limit, and its way of making room", async () => {
      class Sweeping extends ConcurrentSessionControlAuthenticationStrategy {
        protected override getMaximumSessionsForThisUser = async () => 4;
        protected override async allowableSessionsExceeded(sessions, _allowed, registry) {
          await delay(1);
          for (const session of sessions) registry.removeSessionInformation(session.getSessionId());
        }
      }
      expect(await logInAtOnce((registry) => new Sweeping(registry))).to.eql({ refused: 0, active: 2 });
    });

    it('takes only a limit that makes sense', () => {
      for (const limit of [0, -2, 1.5, NaN]) expect(() => SessionLimit.of(limit)).to.throw('no session limit');
      expect(SessionLimit.UNLIMITED.apply(loginOf('ann'))).to.equal(-1);
    });
  });
});
