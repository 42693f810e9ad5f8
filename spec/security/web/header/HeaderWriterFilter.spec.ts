import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'chai';
import {
  ClearSiteDataHeaderWriter,
  CompositeHeaderWriter,
  ContentSecurityPolicyHeaderWriter,
  type ContentSecurityPolicyNonce,
  ContentSecurityPolicyNonceGeneratingFilter,
  CrossOriginEmbedderPolicy,
  CrossOriginOpenerPolicyHeaderWriter,
  CrossOriginResourcePolicy,
  FeaturePolicyHeaderWriter,
  Header,
  HeaderValue,
  HeaderWriterFilter,
  HstsHeaderWriter,
  HttpServletRequestWrapper,
  PermissionsPolicyHeaderWriter,
  ReferrerPolicy,
  StaticHeadersWriter,
  XFrameOptionsHeaderWriter,
} from 'vernal';
import { captureLogs } from '../../../support/captureLogs.js';
import { filteredSites } from '../../../support/filteredSite.js';

const mark = (_request, response) => response.addHeader('X-Mark', 'once');

describe('HeaderWriterFilter', () => {
  const start = filteredSites();
  const endings = {
    'the end of the request': () => 'text',
    'a flush': (response) => response.flushBuffer(),
    'a redirect': (response) => response.sendRedirect('/x'),
    'an error': (response) => response.sendError(409),
    'a full buffer': () => 'x'.repeat(40_000),
  };

  for (const [name, end] of Object.entries(endings)) {
    it(`writes once at ${name}, also past a slow writer and a slow hook`, async () => {
      const site = await start([new HeaderWriterFilter([() => delay(2), mark])], (_request, response) => {
        response.beforeCommit(() => delay(5));
        return end(response);
      });
      expect((await site.send('GET /')).headers['x-mark']).to.equal('once');
    });
  }

  it('shows its writers the status from before an error or a redirect, as Spring does', async () => {
    const filter = new HeaderWriterFilter([(_request, response) => response.setIntHeader('X-Status', response.getStatus())]);
    for (const [ending, status] of [
      ['an error', 409],
      ['a redirect', 302],
    ] as const) {
      const answer = await (await start([filter], (_request, response) => endings[ending](response))).send('GET /');
      expect([answer.status, answer.headers['x-status']]).to.eql([status, '200']);
    }
  });

  it('has written by the time an outer filter resumes', async () => {
    let seen;
    const outer = async (request, response, chain) => {
      await chain.doFilter(request, response);
      seen = response.getHeader('X-Mark');
    };
    await (await start([outer, new HeaderWriterFilter([mark])])).send('GET /');
    expect(seen).to.equal('once');
  });

  it('writes first when eager, so that the application can overwrite', async () => {
    const filter = new HeaderWriterFilter([new XFrameOptionsHeaderWriter()]);
    filter.setShouldWriteHeadersEagerly(true);
    const site = await start([filter], (_request, response) =>
      response.setHeader('X-Frame-Options', `${response.getHeader('X-Frame-Options')}!`),
    );
    expect((await site.send('GET /')).headers['x-frame-options']).to.equal('DENY!');
  });
});

describe('the header writers', () => {
  const start = filteredSites();
  const overHttps = (request, response, chain) =>
    chain.doFilter(Object.assign(new HttpServletRequestWrapper(request), { isSecure: () => true }), response);
  const written = async (writer, before = [overHttps]) =>
    (await (await start([...before, new HeaderWriterFilter([writer])])).send('GET /')).headers;
  const { COOKIES, EXECUTION_CONTEXTS } = ClearSiteDataHeaderWriter.Directive;

  for (const [writer, name, value] of [
    [new HstsHeaderWriter(), 'strict-transport-security', 'max-age=31536000 ; includeSubDomains'],
    [new HstsHeaderWriter(false), 'strict-transport-security', 'max-age=31536000'],
    [new HstsHeaderWriter(0), 'strict-transport-security', 'max-age=0 ; includeSubDomains'],
    [new HstsHeaderWriter(() => true, 5, false, true), 'strict-transport-security', 'max-age=5 ; preload'],
    [new HstsHeaderWriter(() => false, 5, false), 'strict-transport-security', undefined],
    [new ClearSiteDataHeaderWriter(COOKIES, EXECUTION_CONTEXTS), 'clear-site-data', '"cookies", "executionContexts"'],
    [new FeaturePolicyHeaderWriter("camera 'none'"), 'feature-policy', "camera 'none'"],
    [new PermissionsPolicyHeaderWriter(), 'permissions-policy', undefined],
    [new CrossOriginOpenerPolicyHeaderWriter(), 'cross-origin-opener-policy', undefined],
    [
      new CompositeHeaderWriter([new StaticHeadersWriter([new Header('X-A', '1', '2')]), new StaticHeadersWriter('X-A', '3')]),
      'x-a',
      '1, 2',
    ],
  ] as const) {
    it(`${writer.constructor.name} writes ${value ?? 'nothing'}`, async () => {
      expect((await written(writer))[name]).to.equal(value);
    });
  }

  it('write neither HSTS nor Clear-Site-Data over plain HTTP', async () => {
    const headers = await written(
      new CompositeHeaderWriter([new HstsHeaderWriter(), new ClearSiteDataHeaderWriter(COOKIES)]),
      [],
    );
    expect(headers).not.to.have.any.keys('strict-transport-security', 'clear-site-data');
  });

  it('find a constant by its header value', () => {
    expect(ReferrerPolicy.get('strict-origin')).to.equal(ReferrerPolicy.STRICT_ORIGIN);
    expect(CrossOriginEmbedderPolicy.from('credentialless')).to.equal(CrossOriginEmbedderPolicy.CREDENTIALLESS);
    expect(CrossOriginResourcePolicy.from('elsewhere')).to.equal(null);
    expect(HeaderValue.from('1; mode=block')).to.equal(HeaderValue.ENABLED_MODE_BLOCK);
  });

  it('refuse a bad value when they are made', () => {
    expect(() => new ContentSecurityPolicyHeaderWriter("default-src 'self';\nimg-src *")).to.throw('one line');
    expect(() => new StaticHeadersWriter('X-A')).to.throw('at least one value');
    expect(() => new HstsHeaderWriter(-1)).to.throw('0 or more');
    expect(() => new XFrameOptionsHeaderWriter('DENY' as never)).to.throw('takes a constant');
  });

  it('put in the policy the nonce that the page saw, a new one for each request', async () => {
    const filters = [
      new ContentSecurityPolicyNonceGeneratingFilter(),
      new HeaderWriterFilter([new ContentSecurityPolicyHeaderWriter('a {nonce} b {nonce}')]),
    ];
    const site = await start(filters, (request) => request.getAttribute<ContentSecurityPolicyNonce>('_csp')!.getNonce());
    const [first, second] = [await site.send('GET /'), await site.send('GET /')];
    expect(first.headers['content-security-policy']).to.equal(`a ${first.text} b ${first.text}`);
    expect(first.text).to.have.length(22).and.not.equal(second.text);
  });

  it('fail a response whose policy wants a nonce that no filter has made', async () => {
    const site = await start([new HeaderWriterFilter([new ContentSecurityPolicyHeaderWriter('{nonce}')])], () => 'page');
    const logs = await captureLogs(async () => expect((await site.send('GET /')).status).to.equal(500));
    expect(logs[0].error!.message).to.include('ContentSecurityPolicyNonceGeneratingFilter');
  });
});
