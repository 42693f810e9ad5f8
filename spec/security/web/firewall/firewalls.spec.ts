import { expect } from 'chai';
import {
  Cookie,
  DefaultHttpFirewall,
  FilterChainProxy,
  FilterInvocation,
  type HttpFirewall,
  type HttpServletRequest,
  type HttpServletResponse,
  IllegalArgumentException,
  IllegalStateException,
  RequestRejectedException,
  StrictHttpFirewall,
} from 'vernal';
import { failureOf } from '../../../support/failureOf.js';
import { filteredSites } from '../../../support/filteredSite.js';
import { requestTo } from '../../../support/securedSites.js';

const sent = (uri: string, decoded = uri) =>
  requestTo('GET /', { getServerName: () => 'localhost', getRequestURI: () => uri, getServletPath: () => decoded });

describe('StrictHttpFirewall', () => {
  const start = filteredSites();
  const behind = (firewall: HttpFirewall, handler: Parameters<typeof start>[1]) => {
    const proxy = new FilterChainProxy();
    proxy.setFirewall(firewall);
    return start([proxy], handler);
  };

  for (const [setter, uri, decoded] of [
    ['setAllowSemicolon', '/hush;b', '/hush'],
    ['setAllowSemicolon', '/hush%3Bb', '/hush;b'],
    ['setAllowUrlEncodedSlash', '/hush%2fb', '/hush/b'],
    ['setAllowUrlEncodedDoubleSlash', '/hush//b', '/hush/b'],
    ['setAllowBackSlash', '/hush%5Cb', '/hush\\b'],
    ['setAllowNull', '/hush%00', '/hush\0'],
    ['setAllowUrlEncodedLineFeed', '/hush%0A', '/hush\n'],
    ['setAllowUrlEncodedCarriageReturn', '/hush%0d', '/hush\r'],
    ['setAllowUrlEncodedPercent', '/hush%25', '/hush%'],
    ['setAllowUrlEncodedPeriod', '/hush%2Eb', '/hush.b'],
    ['setAllowUrlEncodedLineSeparator', '/hush%E2%80%A8', '/hush\u2028'],
    ['setAllowUrlEncodedParagraphSeparator', '/hush%E2%80%A9', '/hush\u2029'],
  ] as const) {
    it(`refuses ${uri}, naming ${setter} and not the path, until that is called`, async () => {
      const firewall = new StrictHttpFirewall();
      const check = () => firewall.getFirewalledRequest(sent(uri, decoded));
      expect((await failureOf(check)).message)
        .to.contain(`${setter}(true)`)
        .and.not.contain('hush');
      firewall[setter](true);
      expect(check().getRequestURI()).to.equal(uri);
      firewall[setter](false);
      expect(check).to.throw(RequestRejectedException);
    });
  }

  it('refuses dot segments and raw non-ASCII even with empty blocklists, and takes other dots', () => {
    const firewall = new StrictHttpFirewall();
    firewall.getEncodedUrlBlocklist().clear();
    firewall.getDecodedUrlBlocklist().clear();
    for (const uri of ['/a/../b', '/a/.', '/./a', '/é', '/a\x7f'])
      expect(() => firewall.getFirewalledRequest(sent(uri, '/a')), uri).to.throw('No setter');
    expect(() => firewall.getFirewalledRequest(sent('/a/%2e%2e', '/a/..'))).to.throw('No setter');
    for (const uri of ['/a.', '/...', '/.a/..b']) expect(firewall.getFirewalledRequest(sent(uri)).getRequestURI()).to.equal(uri);
  });

  it('follows changes to its blocklists after it has served requests, each list for its own view of the path', () => {
    const firewall = new StrictHttpFirewall();
    const check = (uri: string, decoded?: string) => () => firewall.getFirewalledRequest(sent(uri, decoded));
    expect(check('/a(+')).not.to.throw();
    firewall.getEncodedUrlBlocklist().add('(+');
    expect(check('/a(+')).to.throw('getEncodedUrlBlocklist');
    expect(check('/a%28+', '/a(+')).not.to.throw();
    firewall.getEncodedUrlBlocklist().delete('(+');
    expect(check('/a(+')).not.to.throw();
  });

  it('checks the method and the host name', () => {
    const firewall = new StrictHttpFirewall();
    const check = (method: string) => () => firewall.getFirewalledRequest(requestTo(`${method} /`, { getServerName: () => '' }));
    for (const method of ['TRACE', 'get']) expect(check(method)).to.throw('setAllowedHttpMethods');
    firewall.setAllowedHttpMethods(['TRACE']);
    expect(check('GET')).to.throw();
    firewall.setUnsafeAllowAnyHttpMethod(true);
    expect(check('ANY')).not.to.throw();
    firewall.setAllowedHostnames((name) => name === 'localhost');
    expect(check('GET')).to.throw('setAllowedHostnames');
    expect(() => firewall.getFirewalledRequest(new FilterInvocation('/a', 'GET').getRequest())).not.to.throw();
  });

  it('never takes a promise from a predicate for a yes', () => {
    const firewall = new StrictHttpFirewall();
    firewall.setAllowedHostnames((async () => false) as never);
    expect(() => firewall.getFirewalledRequest(sent('/'))).to.throw(IllegalStateException, 'must answer at once');
  });

  it('checks a header or parameter only when it is read, however it is read', async () => {
    const firewall = new StrictHttpFirewall();
    firewall.setAllowedParameterValues((value) => value !== 'bad');
    const reads: Record<string, (request: HttpServletRequest) => unknown> = {
      '/nothing': (request) => [request.getHeader('x-tab'), request.getParameter('fine')],
      '/header': (request) => request.getHeader('x-control'),
      '/headers': (request) => request.getHeaders('x-control'),
      '/name': (request) => request.getIntHeader('a\0'),
      '/value': (request) => request.getParameter('p'),
      '/values': (request) => request.getParameterValues('p'),
      '/names': (request) => request.getParameterNames(),
      '/map': (request) => request.getParameterMap(),
    };
    const site = await behind(firewall, (request) => void reads[request.getServletPath()](request));
    for (const path of Object.keys(reads)) {
      const { status } = await site.send(`GET ${path}?p=bad&a%01=1`, { headers: { 'x-control': 'a\xc2\x85b', 'x-tab': 'a\té' } });
      expect(status, path).to.equal(path === '/nothing' ? 200 : 400);
    }
  });

  it('refuses line breaks in what becomes a response header', () => {
    const response = new StrictHttpFirewall().getFirewalledResponse({} as HttpServletResponse);
    const cookie = new Cookie('a', 'b');
    cookie.setPath('/\n');
    for (const write of [
      () => response.setHeader('a', 'b\r'),
      () => response.addHeader('a\n', 'b'),
      () => response.sendRedirect('/\r\n'),
      () => response.addCookie(cookie),
    ]) {
      expect(write).to.throw(IllegalArgumentException, 'CR or LF');
    }
  });
});

describe('DefaultHttpFirewall', () => {
  it('hides path parameters and repeated slashes until the request is reset', () => {
    const request = new DefaultHttpFirewall().getFirewalledRequest(sent('/a;x=1//b;y/'));
    expect(request.getServletPath()).to.equal('/a/b/');
    request.reset();
    expect(request.getServletPath()).to.equal('/a;x=1//b;y/');
  });

  it('refuses dot segments behind path parameters, and encoded slashes until told otherwise', () => {
    const firewall = new DefaultHttpFirewall();
    expect(() => firewall.getFirewalledRequest(sent('/a/..;/b'))).to.throw(RequestRejectedException);
    expect(() => firewall.getFirewalledRequest(sent('/a%2Fb'))).to.throw('setAllowUrlEncodedSlash');
    firewall.setAllowUrlEncodedSlash(true);
    expect(firewall.getFirewalledRequest(sent('/a%2Fb')).getRequestURI()).to.equal('/a%2Fb');
  });
});
