import { expect } from 'chai';
import {
  CacheControl,
  Duration,
  HttpHeaders,
  HttpMethod,
  HttpStatus,
  HttpStatusCode,
  InvalidMediaTypeException,
  MediaType,
  ResponseCookie,
  ResponseEntity,
} from 'vernal';

const type = (text) => MediaType.valueOf(text);

describe('MediaType', () => {
  it('folds names to lower case, and keeps delimiters inside quotes', () => {
    expect(MediaType.parseMediaTypes('Text/HTML; A="x;y,z" , *').map(String)).to.deep.equal(['text/html;a="x;y,z"', '*/*']);
  });

  it('refuses malformed text', () => {
    for (const text of ['', 'text', 'text/', '*/html', 'a/b/c', 'a b/c', 'a/b;q=2', 'a/b;q=x', 'a/b;charset=nope', 'a/b;c=']) {
      expect(() => type(text), text).to.throw(InvalidMediaTypeException);
    }
  });

  it('includes one way, and is compatible both ways', () => {
    expect(type('text/*').includes(type('text/plain'))).to.equal(true);
    expect(type('text/plain').includes(type('text/*'))).to.equal(false);
    expect(type('text/plain').isCompatibleWith(type('text/*'))).to.equal(true);
    expect(type('application/*+json').includes(type('application/problem+json'))).to.equal(true);
    expect(type('application/*+json').isCompatibleWith(type('application/a+xml'))).to.equal(false);
  });

  it('sorts by quality, then by how concrete, keeping the order of equals', () => {
    const types = MediaType.parseMediaTypes('a/b;q=0.5, */*, text/*, z/z, text/plain, text/plain;v=1');
    MediaType.sortBySpecificity(types);
    expect(MediaType.toString(types)).to.equal('z/z, text/plain;v=1, text/plain, text/*, */*, a/b;q=0.5');
    expect(() => MediaType.sortBySpecificity(Array(51).fill(MediaType.ALL))).to.throw('50');
  });
});

describe('HttpStatus and HttpMethod', () => {
  it('give their constants, and values for what has none', () => {
    expect(HttpStatusCode.valueOf(413)).to.equal(HttpStatus.CONTENT_TOO_LARGE).and.be.instanceOf(HttpStatusCode);
    expect(HttpStatus.valueOf('GONE').value()).to.equal(410);
    expect(HttpStatusCode.valueOf(499).is4xxClientError()).to.equal(true);
    expect(() => HttpStatus.valueOf(499)).to.throw('not a registered status');
    expect(HttpMethod.valueOf('get')).to.equal(HttpMethod.GET);
    expect(HttpMethod.valueOf('LOCK').equals(HttpMethod.valueOf('LOCK'))).to.equal(true);
  });
});

describe('HttpHeaders', () => {
  it('reads Last-Modified as an HTTP date, and as nothing else', () => {
    const read = (text) => new HttpHeaders({ 'Last-Modified': text }).getLastModified();
    expect(['Sun Nov  6 08:49:37 1994', '0'].map(read)).to.eql([784111777000, -1]);
  });

  it('matches names in any case, and never prints values', () => {
    const headers = new HttpHeaders({ 'X-A': '1' });
    headers.add('x-a', '2');
    headers.setBasicAuth('Aladdin', 'open sesame');
    expect(headers.get('X-a')).to.deep.equal(['1', '2']);
    expect(headers.getFirst('authorization')).to.equal('Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==');
    expect(String(headers)).to.equal('[X-A, Authorization]');
    expect(() => headers.setBasicAuth('a', '€')).to.throw('UTF-8');
  });
});

describe('ResponseEntity', () => {
  it('refuses an async function for its headers, whose late ones would be lost', () => {
    expect(() => ResponseEntity.ok().headers(async () => undefined)).to.throw('returned a promise');
  });

  it('takes each form of constructor and builder', () => {
    const headers = new HttpHeaders({ A: 'b' });
    expect(new ResponseEntity(headers, HttpStatus.OK).hasBody()).to.equal(false);
    expect(new ResponseEntity('x', headers, 201).getStatusCode()).to.equal(HttpStatus.CREATED);
    const built = ResponseEntity.ok()
      .cacheControl(CacheControl.maxAge(Duration.ofHours(1)).cachePrivate().noTransform())
      .build();
    expect(built.getHeaders().getFirst('Cache-Control')).to.equal('max-age=3600, no-transform, private');
  });
});

describe('ResponseCookie', () => {
  it('prints its attributes', () => {
    const cookie = ResponseCookie.from('a', 'b').path('/').maxAge(0).secure(true).httpOnly(true).sameSite('Lax').build();
    expect(String(cookie)).to.equal(
      'a=b; Path=/; Max-Age=0; Expires=Thu, 01 Jan 1970 00:00:00 GMT; Secure; HttpOnly; SameSite=Lax',
    );
  });

  it('refuses text that would add an attribute', () => {
    const builder = () => ResponseCookie.from('a', 'b');
    for (const each of [
      builder().value('b; Secure'),
      builder().path('/;x'),
      builder().domain('a;b'),
      builder().sameSite('Lax; x'),
      ResponseCookie.from('a='),
    ]) {
      expect(() => each.build()).to.throw('cookie');
    }
  });
});
