import { expect } from 'chai';
import fc from 'fast-check';
import { AntPathRequestMatcher, FilterInvocation, HttpMethod, MvcRequestMatcher, NestedServletException } from 'vernal';

const requestFor = (path: string, method: string | null = 'GET') => new FilterInvocation(path, method).getRequest();

describe('AntPathRequestMatcher', () => {
  const cases: [string, string[], string[]][] = [
    ['/a/**', ['/a', '/a/', '/a/b/c'], ['/ab', '/A/b', '/']],
    ['/a/*', ['/a/', '/a/b'], ['/a', '/a/b/', '/a/b/c']],
    ['/a', ['/a', '//a'], ['/a/', '/a.html']],
    ['/a/**/b/**/c', ['/a/b/c', '/a/x/b/y/c', '/a/b/b/c/c'], ['/a/c', '/a/c/b']],
    ['/**/*.ico', ['/x.ico', '/a/.ico'], ['/a/x.icon', '/aico']],
    ['/{language:(en|fr)}/**', ['/en', '/fr/a'], ['/de/a', '/enx']],
    ['/a/*.t?t', ['/a/b.txt', '/a/x\ny.tst'], ['/a/b.tt']],
    ['a/**', ['a/b'], ['/a/b']],
  ];
  for (const [pattern, taken, refused] of cases) {
    it(`matches ${pattern} as Ant does`, () => {
      const matcher = new AntPathRequestMatcher(pattern);
      expect([...taken, ...refused].filter((path) => matcher.matches(requestFor(path)))).to.eql(taken);
    });
  }

  it('agrees with a backtracking matcher on generated patterns', () => {
    const fits = (pattern: string[], path: string[]): boolean => {
      const [head, ...rest] = pattern;
      if (head === undefined) return path.length === 0;
      if (head === '**') return fits(rest, path) || (path.length > 0 && fits(pattern, path.slice(1)));
      const segment = new RegExp(`^${head.replaceAll('?', '.').replaceAll('*', '.*')}$`);
      return path.length > 0 && segment.test(path[0]!) && fits(rest, path.slice(1));
    };
    const listOf = (...pieces: string[]) => fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(listOf('a', 'b', '**', '**', '*', 'a*', '?b', '*a*b'), listOf('a', 'b', 'ab', 'bab'), (pattern, path) => {
        return (
          new AntPathRequestMatcher(`/${pattern.join('/')}`).matches(requestFor(`/${path.join('/')}`)) === fits(pattern, path)
        );
      }),
      { numRuns: 2000 },
    );
  });

  it('answers for paths on which backtracking would never end', () => {
    expect(new AntPathRequestMatcher('/**/a/**/a/**/a/**/a/**/b/**/a').matches(requestFor('/a'.repeat(4000)))).to.be.false;
    expect(new AntPathRequestMatcher('/*b*a*a*a*a*a*').matches(requestFor(`/${'a'.repeat(8000)}`))).to.be.false;
  });

  it('captures variables, and keeps their case when matching ignores it', () => {
    const matcher = new AntPathRequestMatcher('/Users/**/{name}-{id:\\d+}', null, false);
    expect(Object.fromEntries(matcher.extractUriTemplateVariables(requestFor('/uSERS/x/Ann-7')))).to.eql({
      name: 'Ann',
      id: '7',
    });
    expect(matcher.matcher(requestFor('/users/Ann-x')).isMatch()).to.be.false;
  });

  it('holds to its method, unless the request has none', () => {
    const matcher = AntPathRequestMatcher.antMatcher(HttpMethod.POST, '/a');
    expect(['POST', 'GET', null].map((method) => matcher.matches(requestFor('/a', method)))).to.eql([true, false, true]);
  });

  it('refuses a method that could never match, and a broken expression', () => {
    expect(() => new AntPathRequestMatcher('/a', 'post')).to.throw('in capitals');
    expect(() => new AntPathRequestMatcher('/{id:[}')).to.throw('Cannot use the Ant pattern');
  });
});

describe('MvcRequestMatcher', () => {
  it('matches with and without a trailing slash, in either pattern language', () => {
    for (const pattern of ['/a/{id}/b', 'a/{id}/b', '/**/{id}/**/b']) {
      const matcher = new MvcRequestMatcher(null, pattern);
      expect(['/a/1/b', '/a/1/b/', '/a/1/b.json'].map((path) => matcher.matches(requestFor(path)))).to.eql([true, true, false]);
      expect(matcher.extractUriTemplateVariables(requestFor('/a/1/b/')).has('id')).to.be.true;
    }
  });

  it('holds to its method and servlet path', () => {
    const matcher = new MvcRequestMatcher(null, '/**');
    matcher.setMethod(HttpMethod.PUT);
    matcher.setServletPath('/a');
    const requests = [requestFor('/a', 'PUT'), requestFor('/a'), requestFor('/b', 'PUT')];
    expect(requests.map((request) => matcher.matches(request))).to.eql([true, false, false]);
  });
});

describe('NestedServletException', () => {
  it('ends its message with the cause', () => {
    expect(new NestedServletException('Failed', new RangeError('x')).getMessage()).to.equal(
      'Failed; nested exception is RangeError: x',
    );
  });
});
