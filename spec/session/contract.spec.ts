import { expect } from 'chai';
import { Duration, FlushMode, SaveMode, SessionCreatedEvent, SessionDeletedEvent, SessionExpiredEvent } from 'vernal';
import { takeTurn } from '../../src/session/internal/loginLocks.js';
import { eventually } from '../support/rawHttp.js';
import { STORES, type Store, loginOf } from './stores.js';

for (const [name, start] of Object.entries(STORES)) {
  describe(`a SessionRepository in ${name}`, () => {
    let store: Store;
    let one, other;

    before(async function () {
      this.timeout(90_000);
      store = await start(this);
    });
    beforeEach(() => void ([one, other] = [store.open(), store.open()]));
    afterEach(() => Promise.all([one?.destroy?.(), other?.destroy?.()]));
    after(() => store?.close());

    async function saved(attributes = {}): Promise<string> {
      const session = one.createSession();
      for (const [key, value] of Object.entries(attributes)) session.setAttribute(key, value);
      await one.save(session);
      return session.getId();
    }
    async function change(id: string, action: (session) => unknown): Promise<string> {
      const session = await one.findById(id);
      action(session);
      await one.save(session);
      return session.getId();
    }
    async function contentOf(id: string) {
      const session = await other.findById(id);
      return session && Object.fromEntries(session.getAttributeNames().map((key) => [key, session.getAttribute(key)]));
    }
    const expire = (id: string) => change(id, (session) => session.setLastAccessedTime(new Date(Date.now() - 1_801_000)));
    const idsOf = async (user: string) => [...(await other.findByPrincipalName(user)).keys()];

    it('gives back what was saved', async () => {
      one.setDefaultMaxInactiveInterval(Duration.ofMinutes(5));
      const attributes = { text: 'gro\u00df \' " ? \0 \ud800', '': '', "a'b?": [1, { when: new Date(1) }], ['__proto__']: false };
      const session = one.createSession();
      for (const [key, value] of Object.entries(attributes)) session.setAttribute(key, value);
      expect(await other.findById(session.getId())).to.equal(null);
      await one.save(session);
      const read = await other.findById(session.getId());
      expect(await contentOf(session.getId())).to.deep.equal(attributes);
      expect([read.getCreationTime(), read.getLastAccessedTime()]).to.deep.equal([
        session.getCreationTime(),
        session.getLastAccessedTime(),
      ]);
      expect(read.getMaxInactiveInterval().getSeconds()).to.equal(300);
    });

    it('knows no odd id, and deletes one quietly', async () => {
      for (const id of ['', 'unknown', '\0', '{}*', "' or ''='", 'x'.repeat(5000), `${await saved()} `]) {
        expect(await one.findById(id)).to.equal(null);
        await one.deleteById(id);
      }
    });

    it("keeps each other's writes of parallel requests", async () => {
      const id = await saved({ kept: 0, removed: 0 });
      const copies = await Promise.all(Array.from({ length: 10 }, () => one.findById(id)));
      copies.forEach((session, index) => session.setAttribute(`n${index}`, index));
      copies[0].removeAttribute('removed');
      copies[1].setMaxInactiveInterval(Duration.ofHours(2));
      await Promise.all(copies.map((session) => one.save(session)));
      expect(await contentOf(id)).to.have.all.keys('kept', ...copies.map((_, index) => `n${index}`));
      expect((await other.findById(id)).getMaxInactiveInterval().toHours()).to.equal(2);
    });

    it('does not let a slow request undo a logout', async () => {
      const id = await saved({ SPRING_SECURITY_CONTEXT: loginOf('slow') });
      const [slow, renaming] = [await one.findById(id), await one.findById(id)];
      await other.deleteById(id);
      slow.setAttribute('SPRING_SECURITY_CONTEXT', loginOf('slow'));
      renaming.changeSessionId();
      await Promise.all([one.save(slow), one.save(renaming)]);
      expect([await contentOf(id), await contentOf(renaming.getId())]).to.deep.equal([null, null]);
    });

    it('does not let a slow request put back the time of access', async () => {
      const id = await saved();
      const slow = await one.findById(id);
      const later = new Date(Date.now() + 5000);
      slow.setLastAccessedTime(new Date());
      await change(id, (session) => session.setLastAccessedTime(later));
      await one.save(slow);
      expect((await other.findById(id)).getLastAccessedTime()).to.deep.equal(later);
    });

    it('changes the id atomically: of two at once, one wins, with all the attributes', async () => {
      for (let round = 0; round < 10; round++) {
        const id = await saved({ a: 1 });
        const rivals = [await one.findById(id), await one.findById(id)];
        const ids = rivals.map((session) => session.changeSessionId());
        await Promise.all(rivals.map((session) => one.save(session)));
        expect(await contentOf(id)).to.equal(null);
        expect(await Promise.all(ids.map(contentOf))).to.have.deep.members([{ a: 1 }, null]);
      }
    });

    it('hides an expired session, and keeps one with no timeout', async () => {
      const lasting = await change(await saved(), (session) => session.setMaxInactiveInterval(Duration.ofSeconds(-1)));
      const ids = [await expire(await saved()), await expire(lasting)];
      await one.cleanUpExpiredSessions?.();
      expect(await Promise.all(ids.map(contentOf))).to.deep.equal([null, {}]);
    });

    it("takes ids from the application's generator", async () => {
      let count = 100;
      one.setSessionIdGenerator(() => `own-${count++}-end`);
      expect(await change(await saved(), (session) => session.changeSessionId())).to.equal('own-101-end');
      expect(await contentOf('own-101-end')).to.deep.equal({});
    });

    if (name === 'memory') {
      it('makes room by evicting sessions with no login', async () => {
        one.setMaxSessions(50);
        const [login, visitor] = [await saved({ SPRING_SECURITY_CONTEXT: loginOf('a') }), await saved()];
        for (let count = 0; count < 200; count++) await saved();
        expect([one.findById(login) !== null, one.findById(visitor)]).to.deep.equal([true, null]);
      });
      return;
    }

    it('reads and notes the use of many sessions at once, each as its own', async () => {
      const ids = await Promise.all(Array.from({ length: 5 }, (_, n) => saved({ n })));
      const asked = Array.from({ length: name === 'Redis' ? 140 : 10 }, (_, index) => ids[index % 5]);
      const sessions = await Promise.all(asked.map((id) => one.findById(id)));
      expect(sessions.map((session) => ids[session.getAttribute('n')])).to.deep.equal(asked);
      await other.deleteById(ids[1]);
      const times = ids.map((_, n) => new Date(Date.now() + 1000 * (n + 1)));
      await Promise.all(times.map((time, n) => (sessions[n].setLastAccessedTime(time), one.save(sessions[n]))));
      const noted = await Promise.all(ids.map(async (id) => (await other.findById(id))?.getLastAccessedTime()));
      expect(noted).to.deep.equal([times[0], undefined, ...times.slice(2)]);
    });

    if (name !== 'PostgreSQL') {
      it('keeps an attribute whose name holds a NUL', async () => {
        expect(await contentOf(await saved({ 'a\0b\0': 1, c: 2 }))).to.deep.equal({ 'a\0b\0': 1, c: 2 });
      });
    }

    it('writes nothing if one attribute cannot be stored', async () => {
      const id = await saved({ a: 1 });
      const failure = await change(id, (session) => {
        session.setAttribute('a', 2);
        session.setAttribute('cart', new (class Cart {})());
        session.changeSessionId();
      }).catch((error) => error);
      expect(failure.message).to.match(/"cart".*register\(Cart\)/);
      expect(await contentOf(id)).to.deep.equal({ a: 1 });
    });

    for (const [mode, expected] of [
      [SaveMode.ON_SET_ATTRIBUTE, { read: [], unread: 'theirs' }],
      [SaveMode.ON_GET_ATTRIBUTE, { read: [1], unread: 'theirs' }],
      [SaveMode.ALWAYS, { read: [1], unread: 'first' }],
    ] as const) {
      it(`follows SaveMode.${mode}`, async () => {
        const id = await saved({ read: [], unread: 'first' });
        other.setSaveMode(mode);
        const session = await other.findById(id);
        await change(id, (parallel) => parallel.setAttribute('unread', 'theirs'));
        session.getAttribute('read').push(1);
        await other.save(session);
        expect(await contentOf(id)).to.deep.equal(expected);
      });
    }

    it('writes without a save under FlushMode.IMMEDIATE', async () => {
      one.setFlushMode(FlushMode.IMMEDIATE);
      const session = one.createSession();
      session.setAttribute('a', 1);
      await eventually(async () => (await contentOf(session.getId()))?.a === 1);
      session.removeAttribute('a');
      await eventually(async () => (await contentOf(session.getId())).a === undefined);
    });

    if (name === 'Redis') return;

    it("finds a user's sessions as they log in, change id or user, expire and end", async () => {
      const first = await change(await saved(), (session) => session.setAttribute('SPRING_SECURITY_CONTEXT', loginOf('ann')));
      const second = await change(await saved({ SPRING_SECURITY_CONTEXT: loginOf('ann') }), (session) =>
        session.changeSessionId(),
      );
      expect(await idsOf('ann')).to.have.members([first, second]);
      await change(second, (session) => session.setAttribute('SPRING_SECURITY_CONTEXT', loginOf('ben')));
      expect([await idsOf('ann'), await idsOf('ben')]).to.deep.equal([[first], [second]]);
      await one.deleteById(first);
      await expire(second);
      expect([await idsOf('ann'), await idsOf('ben')]).to.deep.equal([[], []]);
    });

    it('does not let a slow request move a session back to its former user', async () => {
      const id = await saved({ SPRING_SECURITY_CONTEXT: loginOf('cat') });
      const slow = await one.findById(id);
      await change(id, (session) => session.removeAttribute('SPRING_SECURITY_CONTEXT'));
      slow.setAttribute('a', 1);
      await one.save(slow);
      expect(await idsOf('cat')).to.deep.equal([]);
    });

    it('finds a session that logs in again beside a logout which keeps it', async () => {
      const id = await saved({ SPRING_SECURITY_CONTEXT: loginOf('gus') });
      const again = await one.findById(id);
      await change(id, (session) => session.removeAttribute('SPRING_SECURITY_CONTEXT'));
      again.setAttribute('SPRING_SECURITY_CONTEXT', loginOf('gus'));
      again.changeSessionId();
      await one.save(again);
      expect(await idsOf('gus')).to.deep.equal([again.getId()]);
    });

    it('lets the logins of a user take turns', async () => {
      const end = await takeTurn(one.loginLocks, 'dan');
      expect([await other.loginLocks.tryLock('dan', 'token'), await other.loginLocks.tryLock('eve', 'token')]).to.deep.equal([
        false,
        true,
      ]);
      end();
      (await takeTurn(other.loginLocks, 'dan'))();
    });

    if (name === 'PostgreSQL') return;

    it('tells every process once of creation, deletion and expiry, with the content, and leaves no key behind', async () => {
      const heard: unknown[][] = [[], []];
      for (const [index, repository] of [one, other].entries()) {
        repository.setRedisKeyNamespace('events[1]');
        repository.setApplicationEventPublisher(
          (event) => void heard[index].push([event.constructor, event.getSession().getAttribute('n')]),
        );
        await repository.afterPropertiesSet();
      }
      const login = { SPRING_SECURITY_CONTEXT: loginOf('fay') };
      const deleted = await saved({ ...login, n: 1 });
      await expire(await saved({ ...login, n: 2 }));
      await Promise.all([one, other].flatMap((each) => [each.deleteById(deleted), each.cleanUpExpiredSessions()]));
      await eventually(() => heard.every((events) => events.length >= 4));
      for (const events of heard) {
        expect(events).to.have.deep.members([
          [SessionCreatedEvent, 1],
          [SessionCreatedEvent, 2],
          [SessionDeletedEvent, 1],
          [SessionExpiredEvent, 2],
        ]);
      }
      for (const key of ['expiry', 'indexed:principal:fay'])
        expect(await one.getSessionRedisOperations().execute('exists', `events[1]:${key}`)).to.equal(0);
    });
  });
}
