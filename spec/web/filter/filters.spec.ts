import { expect } from 'chai';
import * as v from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { useFilters } from '../../support/filtering.js';

describe("Spring's filters", () => {
  const start = useFilters();

  it('HiddenHttpMethodFilter turns only a POST into only PUT, PATCH or DELETE', async () => {
    const app = await start(new v.HiddenHttpMethodFilter(), (request) => request.getMethod(), {
      parameters: { methodParam: 'm' },
    });
    const answers = [
      await app.send('POST /', { body: 'm=patch' }),
      await app.send('POST /', { body: 'm=TRACE' }),
      await app.send('GET /?m=PUT'),
    ];
    expect(answers.map(({ text }) => text)).to.eql(['PATCH', 'POST', 'GET']);
  });

  it('RequestContextFilter gives each request its own attributes, until it has ended', async () => {
    let kept;
    const app = await start(new v.RequestContextFilter(), async (request) => {
      v.RequestContextHolder.currentRequestAttributes().setAttribute(
        'id',
        request.getParameter('id'),
        v.RequestAttributes.SCOPE_SESSION,
      );
      await new Promise((resolve) => setTimeout(resolve, 5));
      kept = v.RequestContextHolder.currentRequestAttributes();
      return kept.getAttribute('id', v.RequestAttributes.SCOPE_SESSION);
    });
    expect((await Promise.all([1, 2, 3].map((id) => app.send(`GET /?id=${id}`)))).map(({ text }) => text)).to.eql([
      '1',
      '2',
      '3',
    ]);
    expect(() => kept.getAttribute('id', v.RequestAttributes.SCOPE_REQUEST)).to.throw('has completed');
    expect(() => v.RequestContextHolder.currentRequestAttributes()).to.throw('no current request');
  });

  it('RelativeRedirectFilter sends the location as written, with its status', async () => {
    const app = await start(new v.RelativeRedirectFilter(), (_request, response) => response.sendRedirect('../x'), {
      parameters: { redirectStatus: 'TEMPORARY_REDIRECT' },
    });
    const { status, headers } = await app.send('GET /a/b');
    expect([status, headers.location]).to.eql([307, '../x']);
    expect(() => new v.RelativeRedirectFilter().setRedirectStatus(v.HttpStatus.OK)).to.throw('300 to 399');
  });

  it('UrlHandlerFilter redirects or wraps by the first rule, and never to another host', async () => {
    const seen = [];
    const filter = v.UrlHandlerFilter.trailingSlashHandler('/shop/*')
      .intercept((request) => seen.push(request.getRequestURI()))
      .wrapRequest()
      .trailingSlashHandler('/**')
      .redirect(v.HttpStatus.PERMANENT_REDIRECT)
      .build();
    const app = await start(
      [new v.ServletRequestPathFilter(), filter],
      (request) => `${request.getRequestURI()} ${request.getServletPath()}`,
    );
    expect([(await app.send('GET /shop/a/')).text, (await app.send('GET /')).text, seen]).to.eql([
      '/shop/a /shop/a',
      '/ /',
      ['/shop/a/'],
    ]);
    expect((await app.send('GET /blog/?a=b')).headers.location).to.equal('/blog?a=b');
    expect((await app.send('GET ///other.example/')).headers.location).to.equal('/other.example');
  });

  describe('FormContentFilter', () => {
    const parameters = (request) => JSON.stringify([...request.getParameterMap()]);

    it('adds the form of a PUT after the query, in its charset', async () => {
      const app = await start(new v.FormContentFilter(), parameters);
      const headers = { 'content-type': 'application/x-www-form-urlencoded;charset=ISO-8859-1' };
      expect((await app.send('PUT /?a=1', { body: 'a=2+3&b=%E9', headers })).bytes.toString('latin1')).to.equal(
        '[["a",["1","2 3"]],["b",["é"]]]',
      );
      expect((await app.send('PATCH /', { body: 'b=é%C3%A9' })).bytes.toString('latin1')).to.equal('[["b",["éé"]]]');
      expect((await app.send('PUT /', { body: 'a=1', headers: { 'content-type': 'text/plain' } })).text).to.equal('[]');
    });

    it('decodes raw bytes, escapes and plus signs together, and trims only ASCII white space', async () => {
      const app = await start(new v.FormContentFilter(), (request) => encodeURIComponent(request.getParameter('a')));
      const valueOf = async (body: Buffer, charset: string) => {
        const headers = { 'content-type': `application/x-www-form-urlencoded;charset=${charset}` };
        return decodeURIComponent((await app.send('PUT /', { body, headers })).text);
      };
      expect(await valueOf(Buffer.from(' a=+%2b\t%c3%A9à\r\n'), 'UTF-8')).to.equal(' +\téà');
      expect(await valueOf(Buffer.from('a=%83A\x83A', 'latin1'), 'Shift_JIS')).to.equal('アア');
    });

    it('refuses a form that is malformed or too large', async () => {
      const app = await start(new v.FormContentFilter(), parameters, {
        parameters: { maxContentLength: '10', maxParameterCount: '2' },
      });
      const statuses = [];
      for (const sent of [
        { body: 'a=%z' },
        { body: 'a&b&c' },
        { body: 'a=123456789' },
        { body: 'a=123456789', headers: { 'transfer-encoding': 'chunked' } },
      ]) {
        statuses.push((await app.send('PUT /', sent)).status);
      }
      expect(statuses).to.eql([400, 400, 413, 413]);
    });
  });

  describe('ShallowEtagHeaderFilter', () => {
    it('tags a GET and answers 304 to that tag', async () => {
      const app = await start(new v.ShallowEtagHeaderFilter(), undefined, { parameters: { writeWeakETag: 'true' } });
      const { headers, text } = await app.send('GET /');
      expect([headers.etag, text]).to.eql(['W/"0444bcb3a3fcf8389296c49467f27e1d6"', 'ok']);
      expect(await app.send('GET /', { headers: { 'if-none-match': headers.etag } })).to.include({ status: 304, text: '' });
      expect((await app.send('POST /')).headers).not.to.have.property('etag');
    });

    it('uses its hooks', async () => {
      const hooks = { isEligibleForEtag: () => true, generateETagHeaderValue: async (body) => `"${await body.readAllBytes()}"` };
      expect((await (await start(Object.assign(new v.ShallowEtagHeaderFilter(), hooks))).send('POST /')).headers.etag).to.equal(
        '"ok"',
      );
    });

    it('lets a response stream when caching is disabled', async () => {
      const app = await start(
        new v.ShallowEtagHeaderFilter(),
        (request) => (v.ShallowEtagHeaderFilter.disableContentCaching(request), 'streamed'),
      );
      const { headers, text } = await app.send('GET /');
      expect([headers.etag, text]).to.eql([undefined, 'streamed']);
    });
  });

  it('RequestContextFilter sets an object that was read from the session again, so that a store saves its changes', async () => {
    const { SCOPE_SESSION } = v.RequestAttributes;
    const saved: string[][] = [];
    class Watched extends v.MapSessionRepository {
      override save(session) {
        if (session.changes.attributes.size > 0) saved.push([...session.changes.attributes]);
        super.save(session);
      }
    }
    let kept;
    const app = await start([new v.SessionRepositoryFilter(new Watched(new Map())), new v.RequestContextFilter()], (request) => {
      const values = { basket: [], text: 'a', gone: [], SPRING_SECURITY_CONTEXT: {} };
      const session = request.getSession();
      kept = v.RequestContextHolder.currentRequestAttributes();
      for (const [name, value] of Object.entries(values)) {
        if (session.isNew()) session.setAttribute(name, value);
        else kept.getAttribute(name, SCOPE_SESSION);
      }
      if (!session.isNew()) session.removeAttribute('gone');
      if (request.getParameter('end')) session.invalidate();
    });
    const headers = { Cookie: String((await app.send('GET /')).headers['set-cookie']).split(';')[0] };
    await app.send('GET /', { headers });
    expect(saved.slice(1)).to.eql([['gone', 'basket']]);
    expect((await app.send('GET /?end=1', { headers })).status).to.equal(200);
    expect(kept.getAttribute('basket', SCOPE_SESSION)).to.equal(null);
  });

  describe('the request logging filters', () => {
    const read = (request) => request.getReader().readAllAsString();
    const messages = (logs) => logs.map(({ message }) => message).filter((message) => / request \[/.test(message));

    it('take no promise for leave to log the payload', async () => {
      const filter = Object.assign(new v.ServletContextRequestLoggingFilter(), { isIncludePayload: async () => false });
      const app = await start(filter, read);
      const logs = await captureLogs(() => app.send('POST /', { body: 'password=hush' }));
      expect(messages(logs)).to.eql([]);
    });

    it('log before and after, and mask credentials and what a predicate refuses', async () => {
      const filter = new v.CommonsRequestLoggingFilter();
      filter.setQueryParamPredicate((name) => name !== 'key');
      const parameters = {
        includeQueryString: 'true',
        includeClientInfo: 'true',
        includeHeaders: 'true',
        includePayload: 'true',
        maxPayloadLength: '3',
      };
      const app = await start(filter, read, { parameters });
      const sent = { body: 'abcdef', headers: { authorization: 'secret', 'x-note': 'shown' } };
      const [before, after] = messages(await captureLogs(() => app.send('POST /a?key=secret&b=c', sent), 'debug'));
      expect(before)
        .to.match(/^Before request \[POST \/a\?key=masked&b=c, client=127.0.0.1, headers=\[.*x-note:"shown".*\]\]$/)
        .and.not.include('secret');
      expect(after).to.match(/^After request .*, payload=abc\]$/);
      expect(messages(await captureLogs(() => app.send('GET /')))).to.eql([]);
    });

    it('use their hooks, also when the request fails', async () => {
      const hooks = {
        isIncludePayload: () => true,
        getMessagePayload: () => 'mine',
        shouldLog: (request) => request.getMethod() === 'GET',
      };
      const app = await start(Object.assign(new v.ServletContextRequestLoggingFilter(), hooks), () =>
        Promise.reject(new Error('failed')),
      );
      const logs = await captureLogs(async () => [await app.send('GET /'), await app.send('POST /')]);
      expect(messages(logs)).to.eql(['Before request [GET /, payload=mine]', 'After request [GET /, payload=mine]']);
    });
  });
});
