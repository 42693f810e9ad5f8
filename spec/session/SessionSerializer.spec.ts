import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import fc from 'fast-check';
import {
  AbstractAuthenticationToken,
  AnonymousAuthenticationToken,
  AuthenticationException,
  AuthorityUtils,
  BadCredentialsException,
  Cookie,
  DefaultCsrfToken,
  DefaultSavedRequest,
  Duration,
  Enum,
  FactorGrantedAuthority,
  PreAuthenticatedAuthenticationToken,
  PreAuthenticatedGrantedAuthoritiesWebAuthenticationDetails,
  RememberMeAuthenticationToken,
  RequiredFactor,
  RequiredFactorError,
  SavedCookie,
  SecurityContextImpl,
  SerializationException,
  SessionSerializer,
  SimpleSavedRequest,
  SwitchUserGrantedAuthority,
  TestingAuthenticationToken,
  User,
  UsernameNotFoundException,
  UsernamePasswordAuthenticationToken,
  WebAuthenticationDetails,
} from 'vernal';

const roles = AuthorityUtils.createAuthorityList('ROLE_USER');
const back = (value, serializer = new SessionSerializer()) => serializer.deserialize('a', serializer.serialize('a', value));
const stored = (value) => JSON.stringify({ v: 1, value });

function samples() {
  const factor = FactorGrantedAuthority.withFactor('PASSWORD').issuedAt(new Date(1_700_000_000_000)).build();
  const login = UsernamePasswordAuthenticationToken.authenticated(
    new User('alice', null, true, false, true, false, roles),
    null,
    [...roles, factor],
  );
  login.setDetails(new WebAuthenticationDetails('127.0.0.1', 'former'));
  const request = { getRemoteAddr: () => '127.0.0.1', getSession: () => null } as never;
  const simple = new SimpleSavedRequest('/cart');
  simple.setCookies([new Cookie('theme', 'dark')]);
  return {
    context: new SecurityContextImpl(login),
    attempt: UsernamePasswordAuthenticationToken.unauthenticated('alice', null),
    remembered: new RememberMeAuthenticationToken('a key whose hash is negative', 'alice', roles),
    anonymous: new AnonymousAuthenticationToken('key', 'anonymousUser', roles),
    preAuthenticated: new PreAuthenticatedAuthenticationToken('alice', 'N/A', roles),
    testing: new TestingAuthenticationToken('alice', null, 'ROLE_USER'),
    switched: new SwitchUserGrantedAuthority('ROLE_PREVIOUS_ADMINISTRATOR', login),
    factorError: RequiredFactorError.createExpired(
      RequiredFactor.withAuthority('FACTOR_OTT').validDuration(Duration.ofHours(1)).build(),
    ),
    details: new PreAuthenticatedGrantedAuthoritiesWebAuthenticationDetails(request, roles),
    csrf: new DefaultCsrfToken('X-CSRF-TOKEN', '_csrf', 'token'),
    saved: new DefaultSavedRequest.Builder()
      .setScheme('https')
      .setServerName('shop.test')
      .setServerPort(443)
      .setRequestURI('/cart')
      .setQueryString('a=1')
      .setMatchingRequestParameterName('continue')
      .setHeaders({ Accept: ['text/html'] })
      .setParameters({ a: ['1'] })
      .setLocales([new Intl.Locale('de-CH')])
      .setCookies([new SavedCookie('theme', 'dark', null, 60, '/', true)])
      .build(),
    simple,
    failure: new BadCredentialsException('Wrong', new TypeError('inner')),
    unknownUser: UsernameNotFoundException.fromUsername('bob'),
    values: [
      undefined,
      NaN,
      -0,
      10n,
      new Date(0),
      new Map([[1, new Set(['x'])]]),
      Buffer.from('hi'),
      new Uint8Array([1]),
      new URL('https://shop.test/'),
      { '@type': 'User' },
    ],
  };
}

describe('SessionSerializer', () => {
  const fixture = JSON.parse(readFileSync(new URL('fixtures/attributes-1.json', import.meta.url), 'utf8'));

  for (const [name, value] of Object.entries(samples())) {
    it(`writes and reads format 1 of ${name}`, () => {
      const serializer = new SessionSerializer();
      expect(JSON.parse(serializer.serialize(name, value))).to.deep.equal(fixture[name]);
      const read = serializer.deserialize(name, JSON.stringify(fixture[name]));
      expect(read.constructor).to.equal(value.constructor);
      expect(JSON.parse(serializer.serialize(name, read))).to.deep.equal(fixture[name]);
      if ('equals' in value) expect(value.equals(read)).to.equal(true);
    });
  }

  it('gives back any tree of values', () => {
    const options = { withBigInt: true, withDate: true, withMap: true, withSet: true, withNullPrototype: true };
    const key = fc.oneof(fc.string(), fc.constantFrom('__proto__', '@type', 'constructor', 'state'));
    const serializer = new SessionSerializer();
    fc.assert(
      fc.property(fc.anything({ ...options, key }), (value) => deepStrictEqual(back(value, serializer), value)),
      { seed: 1, numRuns: 300 },
    );
  });

  it('names the attribute and the remedy for a class that is not registered, even a subclass of one that is', () => {
    class Customer extends User {}
    expect(() => new SessionSerializer().serialize('who', [new Customer('a', null, roles)])).to.throw(
      SerializationException,
      /"who".*register\(Customer\)/,
    );
  });

  it('keeps the register of one application from another', () => {
    class Cart {}
    const text = new SessionSerializer().register(Cart).serialize('cart', new Cart());
    expect(() => new SessionSerializer().deserialize('cart', text)).to.throw(/"Cart", which is not registered/);
  });

  it('refuses functions, promises and cycles', () => {
    const cycle: Record<string, unknown> = {};
    cycle.self = cycle;
    expect(() => back({ f() {} })).to.throw(/function/);
    expect(() => back(Promise.resolve())).to.throw(/await/);
    expect(() => back(cycle)).to.throw(/refers to itself/);
  });

  it('revives a subclass of User whole, without running its constructor or doubling its overrides', () => {
    class Address {
      constructor(readonly town: string) {}
    }
    class Customer extends User {
      constructor(
        readonly number: number,
        readonly addresses: Address[],
      ) {
        super(number.toFixed(), 'hash', false, true, true, true, roles);
      }
      override getUsername() {
        return `customer-${super.getUsername()}`;
      }
    }
    const read = back(new Customer(7, [new Address('Bern')]), new SessionSerializer().register(Customer).register(Address));
    expect(read).to.be.instanceOf(Customer);
    expect([read.getUsername(), read.isEnabled(), read.number, String(read.getAuthorities())]).to.deep.equal([
      'customer-7',
      false,
      7,
      'ROLE_USER',
    ]);
    expect(read.addresses[0]).to.be.instanceOf(Address).and.include({ town: 'Bern' });
  });

  it("revives a user's token, exception and enum", () => {
    class Tier extends Enum {
      static readonly GOLD = new Tier('GOLD');
    }
    class Refused extends AuthenticationException {
      tier = Tier.GOLD;
    }
    class KeyToken extends AbstractAuthenticationToken {
      constructor(private readonly owner: string) {
        super(roles);
        this.setAuthenticated(true);
        this.setDetails('mobile');
      }
      getPrincipal() {
        return this.owner;
      }
      getCredentials() {
        return null;
      }
    }
    const serializer = new SessionSerializer().register(Tier).register(Refused).register(KeyToken);
    const [token, failure] = back([new KeyToken('alice'), new Refused('No')], serializer);
    expect(token.equals(new KeyToken('alice')) && token instanceof KeyToken).to.equal(true);
    expect(failure).to.be.instanceOf(Refused).and.include({ message: 'No', tier: Tier.GOLD });
  });

  it('refuses to store the fields of a class with hidden state, and takes write and read instead', () => {
    class Member extends User {
      readonly #level: number;
      constructor(name: string, level: number, enabled = true) {
        super(name, null, enabled, true, true, true, roles);
        this.#level = level;
      }
      getLevel() {
        return this.#level;
      }
    }
    expect(() => new SessionSerializer().register(Member)).to.throw(/Member has #private.*write/);
    expect(() => new SessionSerializer().register(class Senior extends Member {})).to.throw(/Member has #private/);
    expect(() => new SessionSerializer().register(class List extends Array {})).to.throw(/cannot be seen/);
    const serializer = new SessionSerializer().register(Member, {
      write: (member) => ({ name: member.getUsername(), level: member.getLevel() }),
      read: ({ name, level }) => new Member(name, level),
    });
    expect(back(new Member('a', 3), serializer).getLevel()).to.equal(3);
    expect(() => back(new Member('a', 3, false), serializer)).to.throw(/Member would lose its enabled/);
  });

  it("follows class-transformer's decorators, and refuses one that would change a value", () => {
    class Order {
      @Exclude() secret = 'x';
      @Exclude() callback = () => 1;
      @Expose({ name: 'n' }) number = 1;
      @Type(() => Date) placed = new Date(5);
      @Transform(({ value }) => value.source, { toPlainOnly: true })
      @Transform(({ value }) => new RegExp(value), { toClassOnly: true })
      filter = /a+/;
    }
    class Card {
      @Transform(() => '****', { toPlainOnly: true }) number = '4242';
    }
    const serializer = new SessionSerializer().register(Order).register(Card);
    expect({ ...back(new Order(), serializer) }).to.deep.equal({ number: 1, placed: new Date(5), filter: /a+/ });
    expect(() => back(new Card(), serializer)).to.throw(/Card.number would come back changed/);
  });

  it('does not store the login that an exception was about', () => {
    const failure = new BadCredentialsException('Wrong');
    failure.setAuthenticationRequest(UsernamePasswordAuthenticationToken.unauthenticated('alice', 'hunter2'));
    expect(new SessionSerializer().serialize('a', failure)).not.to.include('hunter2');
  });

  it('lets stored data choose no other class, and reach no prototype', () => {
    class Cart {
      total() {
        return 1;
      }
    }
    const serializer = new SessionSerializer().register(Cart);
    const read = (text: string) => serializer.deserialize('a', text);
    for (const name of ['Function', 'constructor', '__proto__', 'AbstractAuthenticationToken', null, ['User']]) {
      expect(() => read(stored({ '@type': name, state: 'x' })), String(name)).to.throw(/not registered/);
    }
    expect(() => read('{"v":1,"value":{"__proto__":{"admin":true}}}')).to.throw(SerializationException);
    const sneaky = { '@type': 'Object', state: [['__proto__', { admin: true }]] };
    expect(read(stored(sneaky)).admin).to.equal(undefined);
    expect(read(stored({ '@type': 'Cart', state: { values: sneaky, objects: {} } })).admin).to.equal(undefined);
    for (const objects of [sneaky, { total: {} }, { constructor: {} }]) {
      expect(() => read(stored({ '@type': 'Cart', state: { values: {}, objects } }))).to.throw(/may not hide/);
    }
  });

  it('refuses another version, and what is not JSON, without quoting it', () => {
    expect(() => new SessionSerializer().deserialize('a', '{"v":2,"value":1}')).to.throw(/not in format 1/);
    expect(() => new SessionSerializer().deserialize('a', 'secret')).to.throw(/^(?!.*secret).*not JSON/);
  });

  it('refuses a subclass that would come back as its superclass', () => {
    class Urgent extends RequiredFactor {}
    expect(() => back(new Urgent('FACTOR_OTT', null), new SessionSerializer().register(Urgent))).to.throw(/as its superclass/);
  });

  it('refuses two classes of one name', () => {
    expect(() => new SessionSerializer().register(class User {})).to.throw(/Choose a name/);
  });
});
