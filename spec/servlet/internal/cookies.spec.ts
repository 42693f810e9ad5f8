import { expect } from 'chai';
import fc from 'fast-check';
import { IllegalArgumentException } from '../../../src/lang/Exceptions.js';
import { Cookie } from '../../../src/servlet/http/Cookie.js';
import { formatSetCookie, parseCookieHeader, parseSetCookie } from '../../../src/servlet/internal/cookies.js';
import { formatHttpDate, parseHttpDate } from '../../../src/servlet/internal/httpDates.js';

describe('parseCookieHeader', () => {
  it('keeps the pairs that Tomcat keeps', () => {
    const cookies = parseCookieHeader('a; b = 2 ;c=x y; d="u v"; $Version=1; e=1,f=2; =g; h="; i=ok');
    expect(cookies.map((cookie) => `${cookie.getName()}=${cookie.getValue()}`)).to.eql([
      'a=',
      'b=2',
      '$Version=1',
      'h="',
      'i=ok',
    ]);
  });
});

describe('formatSetCookie', () => {
  it('writes the attributes, and an Expires for a Max-Age', () => {
    const cookie = parseSetCookie('a=1; samesite=Lax; HttpOnly; Partitioned; path=/x; Domain=Example.com; Max-Age=0');
    expect(formatSetCookie(cookie)).to.equal(
      'a=1; Max-Age=0; Expires=Thu, 01 Jan 1970 00:00:10 GMT; Domain=Example.com; path=/x; HttpOnly; samesite=Lax; Partitioned',
    );
  });

  it('refuses an attribute that would add another', () => {
    for (const name of ['Domain', 'Path', 'SameSite']) {
      const cookie = new Cookie('a', '1');
      cookie.setAttribute(name, 'x; Secure');
      expect(() => formatSetCookie(cookie)).to.throw(IllegalArgumentException, 'cookie a');
    }
  });

  it('either refuses a value, or writes one that comes back unchanged', () => {
    const values = fc.oneof(fc.string({ maxLength: 4 }), fc.string({ unit: 'binary', maxLength: 4 }));
    const roundTrips = (value: string) => {
      let header: string;
      try {
        header = formatSetCookie(new Cookie('a', value));
      } catch (failure) {
        return failure instanceof IllegalArgumentException;
      }
      return [...parseCookieHeader(header), parseSetCookie(header)].map((each) => each.getValue()).join() === `${value},${value}`;
    };
    fc.assert(fc.property(values, roundTrips), { seed: 1, numRuns: 1000 });
  });
});

describe('parseHttpDate', () => {
  it('reads the three forms of HTTP, and nothing else', () => {
    for (const text of [formatHttpDate(1.7e12), 'Tuesday, 14-Nov-23 22:13:20 GMT', 'Tue Nov 14 22:13:20 2023']) {
      expect(parseHttpDate(text), text).to.equal(1.7e12);
    }
    expect(['', '2023', 'Tue, 14 Foo 2023 22:13:20 GMT'].map(parseHttpDate)).to.eql([null, null, null]);
  });
});
