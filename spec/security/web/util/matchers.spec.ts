import { expect } from 'chai';
import {
  AndRequestMatcher,
  AnyRequestMatcher,
  DispatcherType,
  DispatcherTypeRequestMatcher,
  HttpMethod,
  IllegalArgumentException,
  InetAddressMatchers,
  IpAddressMatcher,
  MediaType,
  MediaTypeRequestMatcher,
  OrRequestMatcher,
  ParameterRequestMatcher,
  PathPatternRequestMatcher,
  RegexRequestMatcher,
  RequestHeaderRequestMatcher,
  type RequestMatcher,
  RequestMatchers,
} from 'vernal';
import { requestTo } from '../../../support/securedSites.js';

const { pathPattern } = PathPatternRequestMatcher;
const { regexMatcher } = RegexRequestMatcher;
const matched = (matcher: RequestMatcher, ...lines: string[]) => lines.filter((line) => matcher.matches(requestTo(line)));

describe('PathPatternRequestMatcher', () => {
  it('matches the method and the decoded path, and gives the variables', () => {
    const matcher = pathPattern(HttpMethod.GET, '/a/{id}');
    expect(matched(matcher, 'GET /a/1?x', 'GET /%61/1', 'HEAD /a/1', 'GET /a/1/', 'GET /A/1')).to.eql([
      'GET /a/1?x',
      'GET /%61/1',
    ]);
    expect([...matcher.matcher(requestTo('GET /a/b%20c')).getVariables()]).to.eql([['id', 'b c']]);
  });

  it('puts a base path first, and compares by method and pattern', () => {
    const matcher = PathPatternRequestMatcher.withDefaults().basePath('/mvc').matcher('/a');
    expect([pathPattern('/mvc/a'), pathPattern(HttpMethod.GET, '/mvc/a')].map((other) => matcher.equals(other))).to.eql([
      true,
      false,
    ]);
  });

  it('refuses a pattern without a leading slash, a method as text, and a base path with a star', () => {
    expect(() => pathPattern('a/**')).to.throw('must start with "/"');
    expect(() => pathPattern('GET' as never, '/a')).to.throw('HttpMethod.POST');
    expect(() => PathPatternRequestMatcher.withDefaults().basePath('/a/*')).to.throw(IllegalArgumentException);
  });
});

describe('RegexRequestMatcher', () => {
  it('matches the whole path with its query, across line breaks, whatever flags a RegExp has', () => {
    expect(matched(regexMatcher('/a|/b'), 'GET /a', 'GET /ab', 'GET /x/b', 'GET /b?c', 'GET /a\n')).to.eql(['GET /a']);
    expect(matched(regexMatcher(/\/a.*/gmy), 'GET /a\nb', 'GET /a\nb', 'GET /b\n/a')).to.eql(['GET /a\nb', 'GET /a\nb']);
    expect(matched(regexMatcher(HttpMethod.PUT), 'PUT /x', 'GET /x')).to.eql(['PUT /x']);
  });

  it('refuses a method that is not text, rather than fitting every method', () => {
    expect(() => new RegexRequestMatcher('/a', HttpMethod.GET as never)).to.throw(IllegalArgumentException, 'as text');
  });

  it("reads Java's anchors, quoting, classes and inline flag", () => {
    expect(matched(regexMatcher('\\A/\\Qa.b\\E\\-\\p{Alpha}[\\p{Digit}_]\\z'), 'GET /a.b-c1', 'GET /axb-c1')).to.eql([
      'GET /a.b-c1',
    ]);
    expect(matched(regexMatcher('(?i)/k'), 'GET /K', 'GET /\u212a')).to.eql(['GET /K']);
  });

  it('refuses what JavaScript would read differently', () => {
    for (const pattern of ['/a*+', '[a-z&&[^b]]', '/a)|(.*', '/\\h'])
      expect(() => regexMatcher(pattern), pattern).to.throw(IllegalArgumentException);
  });
});

describe('combined matchers', () => {
  const withParameter = requestTo('GET /a/1', { getParameter: () => 'v' });

  it('collect variables from all parts of an and, and from the first match of an or', () => {
    const parts = [pathPattern('/a/{id}'), new ParameterRequestMatcher('p', '{value}'), () => true];
    expect([...new AndRequestMatcher(parts).matcher(withParameter).getVariables().keys()]).to.eql(['id', 'value']);
    expect([...new OrRequestMatcher(() => false, ...parts).matcher(withParameter).getVariables().keys()]).to.eql(['id']);
    expect(new AndRequestMatcher(parts, new ParameterRequestMatcher('p', 'other')).matches(withParameter)).to.equal(false);
  });

  it('treat no matchers as none for anyOf and all for allOf', () => {
    const all = [RequestMatchers.anyOf(), RequestMatchers.allOf(), RequestMatchers.not(AnyRequestMatcher.INSTANCE)];
    expect(all.map((matcher) => matcher.matches(withParameter))).to.eql([false, true, false]);
  });

  it('never take a promise for a match', () => {
    expect(() => new OrRequestMatcher((async () => false) as never).matches(withParameter)).to.throw('must answer at once');
  });
});

describe('header and dispatch matchers', () => {
  const accepting = (header: string) => requestTo('GET /', { getHeaders: () => [header] });

  it('MediaTypeRequestMatcher takes compatible types, less the ignored, or only the most wanted', () => {
    const matcher = new MediaTypeRequestMatcher(MediaType.TEXT_HTML);
    const answers = () =>
      ['*/*', 'text/*', 'text/html;q=0.5, image/png', 'text/html', 'nonsense'].map((header) =>
        matcher.matches(accepting(header)),
      );
    expect(answers()).to.eql([true, true, true, true, false]);
    matcher.setIgnoredMediaTypes([MediaType.ALL]);
    expect(answers()).to.eql([false, true, true, true, false]);
    matcher.setUseEquals(true);
    expect(answers()).to.eql([false, false, false, true, false]);
  });

  it('RequestHeaderRequestMatcher wants the header or its exact value, which it never prints', () => {
    const request = requestTo('GET /', { getHeader: (name) => (name === 'A' ? 'hush' : null) });
    const matchers = [['A'], ['A', 'hush'], ['A', 'HUSH'], ['B']].map(
      ([name, value]) => new RequestHeaderRequestMatcher(name, value),
    );
    expect(matchers.map((matcher) => matcher.matches(request))).to.eql([true, true, false, false]);
    expect(matchers.join()).not.to.contain('hush');
  });

  it('DispatcherTypeRequestMatcher wants the dispatch and the method', () => {
    expect(matched(new DispatcherTypeRequestMatcher(DispatcherType.REQUEST, HttpMethod.GET), 'GET /', 'PUT /')).to.eql(['GET /']);
    expect(matched(new DispatcherTypeRequestMatcher(DispatcherType.ERROR), 'GET /')).to.eql([]);
  });
});

describe('address matchers', () => {
  const among = (matcher: { matches(address: string): boolean }, ...addresses: string[]) =>
    addresses.filter((address) => matcher.matches(address));

  it('match ranges within one family, counting an IPv4-mapped address as IPv4', () => {
    expect(among(new IpAddressMatcher('192.168.1.0/25'), '192.168.1.127', '192.168.1.128', '::ffff:192.168.1.1', '::1')).to.eql([
      '192.168.1.127',
      '::ffff:192.168.1.1',
    ]);
    expect(among(new IpAddressMatcher('::/0'), 'fe80::1%eth0', '10.0.0.1')).to.eql(['fe80::1%eth0']);
    expect(new IpAddressMatcher('::1').matches(requestTo('GET /', { getRemoteAddr: () => '0:0:0:0:0:0:0:1' }))).to.equal(true);
  });

  it('refuse host names, unusual notations and bad masks', () => {
    for (const range of ['localhost', '0x7f.1', '10.0.0.0/33', '10.0.0.0/', ''])
      expect(() => new IpAddressMatcher(range), range).to.throw(IllegalArgumentException);
    expect(() => InetAddressMatchers.matchExternal().build().matches('localhost')).to.throw(IllegalArgumentException);
  });

  it('tell internal from external, and apply every further condition', () => {
    const internal = ['127.0.0.1', '10.1.2.3', '172.31.0.1', '169.254.0.1', '::', 'fd00::1', '64:ff9b::a00:1'];
    const external = ['192.0.2.1', '172.32.0.1', '2001:db8::1'];
    expect(among(InetAddressMatchers.matchInternal().build(), ...internal, ...external)).to.eql(internal);
    const builder = InetAddressMatchers.matchExternal().includeAddresses(['0.0.0.0/0']).excludeAddresses(['172.0.0.0/8']);
    expect(among(builder.build(), ...internal, ...external)).to.eql(['192.0.2.1']);
    expect(among(builder.reportOnly().build(), ...internal)).to.eql(internal);
  });
});
