import { expect } from 'chai';
import fc from 'fast-check';
import { PathPattern } from '../../../src/web/pattern/PathPattern.js';
import { PathPatternParser } from '../../../src/web/pattern/PathPatternParser.js';
import { PatternParseException } from '../../../src/web/pattern/PatternParseException.js';

const parse = (text) => PathPatternParser.defaultInstance.parse(text);
const captured = (pattern, path) => {
  const match = parse(pattern).matchAndExtract(path);
  return match && Object.fromEntries(match.getUriVariables());
};

describe('PathPattern', () => {
  for (const [pattern, matching, others] of [
    ['/a', ['/a', '/%61', '/a;x=1'], ['/a/', '/A', '//a', 'a', '/a/b', '']],
    ['/', ['/'], ['', '//', '/;x']],
    ['/a/*', ['/a/b', '/a/'], ['/a', '/a/b/', '/a/b/c']],
    ['/a/*/c', ['/a/b/c'], ['/a//c']],
    ['/a/**', ['/a', '/a/', '/a/b/c', '/a//b'], ['/ab', '/a%2Fb']],
    ['/**', ['', '/', '/a/b'], ['a']],
    ['/**/end', ['/end', '/a/b/end'], ['/end/', '/aend']],
    ['/t?st', ['/test', '/t%0Ast', '/t%F0%9F%98%80st'], ['/tst', '/t/st']],
    ['/*.css', ['/a.css', '/.css', '/a%0A.css'], ['/a.css/', '/acss', '/a.css%0A']],
    ['/{id:\\d{2}}', ['/12'], ['/1', '/123', '/12%0A']],
    ['/{id:a|b}', ['/a', '/b'], ['/ab']],
  ] as const) {
    it(`matches ${pattern} against whole, decoded segments`, () => {
      expect([...matching, ...others].filter((path) => parse(pattern).matches(path))).to.deep.equal(matching);
    });
  }

  it('captures variables, decoded and without path parameters', () => {
    expect(captured('/{a}/{*rest}', '/x%2Fy;v=1/b%20c/d')).to.deep.equal({ a: 'x/y', rest: '/b c/d' });
    expect(captured('/a/{*rest}', '/a')).to.deep.equal({ rest: '' });
    expect(captured('/{*start}/end', '/a/b/end')).to.deep.equal({ start: '/a/b' });
    expect(captured('/{name}-{version:\\d+\\.\\d+}.{type}', '/a-b-1.2.tar.gz')).to.deep.equal({
      name: 'a-b',
      version: '1.2',
      type: 'tar.gz',
    });
  });

  it('captures within a segment what a greedy regular expression would', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom('a', '-', '.', '1'), minLength: 1, maxLength: 12 }), (text) => {
        const groups = /^(?<x>.*)-(?<n>\d+).*\.(?<y>.*)a$/.exec(text)?.groups;
        expect(captured('/{x}-{n:\\d+}*.{y}a', `/${text}`)).to.deep.equal(groups ? { ...groups } : null);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('refuses a long segment that many wildcards almost match, where backtracking would never end', () => {
    expect(parse('/b*a*a*a*a*a*a*a*c*').matches(`/b${'a'.repeat(20_000)}`)).to.equal(false);
  });

  it('sorts literals before variables, wildcards and catch-alls', () => {
    const sorted = ['/a/b', '/a/{x}', '/{y}/{x}', '/a/*', '/a/b/**', '/a/**', '/**'];
    expect(sorted.toReversed().map(parse).sort(PathPattern.SPECIFICITY_COMPARATOR).map(String)).to.deep.equal(sorted);
  });

  it("combines a controller's pattern with a method's", () => {
    const pairs = [
      ['/a', '/b'],
      ['/a/', '/b'],
      ['/a/*', '/b'],
      ['/{a}', '/b'],
      ['/*.html', '/b'],
      ['/a', ''],
      ['/*', '/b'],
    ];
    expect(pairs.map(([left, right]) => String(parse(left).combine(parse(right))))).to.deep.equal([
      '/a/b',
      '/a/b',
      '/a/b',
      '/{a}/b',
      '/b.html',
      '/a',
      '/b',
    ]);
  });

  it('refuses broken syntax, naming the pattern', () => {
    for (const text of [
      '/a/**/b',
      '/**/a/**',
      '/{a',
      '/a}',
      '/{}',
      '/{a}{b}',
      '/{a}/{a}',
      '/{a:(b)}',
      '/{a:[}',
      '/x{*a}',
      '/{a:}',
    ]) {
      expect(() => parse(text)).to.throw(PatternParseException, text);
    }
  });

  it('ignores case when its parser does', () => {
    const parser = new PathPatternParser();
    parser.setCaseSensitive(false);
    expect(parser.parse('/Admin/**').matches('/aDMIN/x')).to.equal(true);
    expect(() => PathPatternParser.defaultInstance.setCaseSensitive(false)).to.throw('shared');
  });
});
