import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { ClientAbortException } from '../../src/container/connector/ConnectorExceptions.js';
import { IllegalArgumentException } from '../../src/lang/Exceptions.js';
import { RequestScope } from '../../src/lang/internal/RequestScope.js';
import { Cookie } from '../../src/servlet/http/Cookie.js';
import { failureOf } from '../support/failureOf.js';
import { RawConnection, eventually } from '../support/rawHttp.js';
import { type Handler, onEachConnector, servletOf } from '../support/serve.js';

onEachConnector("the container's response", (serve) => {
  const start = (handler: Handler, other: Handler = (_request, response) => response.getWriter().write('other')) =>
    serve((context, container) => {
      context.addServlet('main', servletOf(handler)).addMapping('/');
      context.addServlet('other', servletOf(other)).addMapping('/other');
      container.addErrorPage('/other');
    });

  describe('beforeCommit', () => {
    const commits: Record<string, Handler> = {
      'the end of the request': () => undefined,
      'a flush': (_request, response) => response.flushBuffer(),
      'a close': (_request, response) => response.getWriter().close(),
      'a full buffer': (_request, response) => response.getOutputStream().write(Buffer.alloc(9000)),
      'a reached length': (_request, response) => (response.setContentLength(2), response.getWriter().write('ab')),
      'a redirect': (_request, response) => response.sendRedirect('/next'),
      'an error': (_request, response) => response.sendError(409),
      'a forward': (request, response) => request.getRequestDispatcher('/other')!.forward(request, response),
    };

    for (const [name, commit] of Object.entries(commits)) {
      it(`lets hooks set headers after their awaits, the last added first, at ${name}`, async () => {
        const app = await start(async (request, response) => {
          for (const hook of ['first', 'second']) {
            response.beforeCommit(async () => {
              await sleep(3);
              response.addHeader('X-Hook', hook);
              response.addCookie(new Cookie(hook, '1'));
            });
          }
          await commit(request, response);
          if (response.isCommitted()) response.setHeader('X-Late', 'application');
        });
        const { headers, cookie } = await app.send('GET /');
        expect([headers['x-hook'], cookie, headers['x-late']]).to.eql(['second, first', 'second=1; first=1', undefined]);
      });

      it(`turns the answer into a 500 when a hook fails at ${name}`, async () => {
        const app = await start((request, response) => {
          response.addCookie(new Cookie('login', 'unsaved'));
          response.beforeCommit(() => Promise.reject(new Error('store is down')));
          return commit(request, response);
        });
        const { status, headers, cookie, text } = await app.send('GET /');
        expect([status, headers.location, cookie, text]).to.eql([500, undefined, '', 'other']);
      });
    }

    it('shows a waiting hook the user as at the commit, and lets it create a session', async () => {
      const app = await start((request, response) => {
        response.beforeCommit(async () => {
          await sleep(1);
          request.getSession();
          response.setHeader('X-User', RequestScope.current()!.securityContext as string);
        });
        RequestScope.current()!.securityContext = 'alice';
        response.sendRedirect('/next');
        RequestScope.current()!.securityContext = null;
      });
      const { headers, cookie } = await app.send('GET /');
      expect(headers['x-user']).to.equal('alice');
      expect(cookie).to.match(/^JSESSIONID=/);
    });

    it('does not let a hook that forwards wait for itself', async () => {
      const app = await start((request, response) =>
        response.beforeCommit(() => sleep(1).then(() => request.getRequestDispatcher('/other')!.forward(request, response))),
      );
      expect((await app.send('GET /')).status).to.equal(200);
    });

    it('runs a hook that an error page adds, and answers a plain 500 if that fails', async () => {
      const app = await start(
        (_request, response) => response.sendError(403),
        (request, response) => response.beforeCommit(() => response.setHeader('X-Hook', request.getParameter('value'))),
      );
      expect((await app.send('GET /?value=ran')).headers['x-hook']).to.equal('ran');
      expect((await app.send('GET /?value=%0A')).status).to.equal(500);
    });
  });

  it('holds the last bytes of a complete body until the servlet and its filters have returned', async () => {
    let saved = false;
    const app = await start(async (_request, response) => {
      response.setContentLength(2);
      response.getWriter().write('ok');
      response.flushBuffer();
      await sleep(20);
      saved = true;
    });
    expect([(await app.send('GET /')).text, saved]).to.eql(['ok', true]);
  });

  it("takes a locale's charset only where none was named", async () => {
    const app = await start((request, response) => {
      response.setCharacterEncoding(request.getParameter('charset'));
      response.setLocale(new Intl.Locale(request.getParameter('locale')!));
      response.setContentType('text/plain');
    });
    const answers = await Promise.all(['en-GB', 'de', 'en&charset=UTF-16'].map((query) => app.send(`GET /?locale=${query}`)));
    expect(answers.map(({ headers }) => `${headers['content-language']} ${headers['content-type']}`)).to.eql([
      'en-GB text/plain;charset=UTF-8',
      'de text/plain',
      'en text/plain;charset=UTF-16',
    ]);
  });

  it('refuses CR, LF and NUL wherever a header is made', async () => {
    const failures: unknown[] = [];
    const app = await start(async (_request, response) => {
      for (const bad of ['a\rb', 'a\nb', 'a\0b']) {
        const withPath = new Cookie('a', 'b');
        withPath.setPath(bad);
        for (const attempt of [
          () => response.setHeader(bad, 'x'),
          () => response.addHeader('X-A', bad),
          () => response.setContentType(bad),
          () => response.setCharacterEncoding(bad),
          () => response.sendRedirect(bad),
          () => response.addCookie(new Cookie('a', bad)),
          () => response.addCookie(withPath),
        ]) {
          failures.push(await failureOf(attempt));
        }
      }
    });
    const { status, headers } = await app.send('GET /');
    expect(failures.filter((failure) => failure instanceof IllegalArgumentException)).to.have.length(21);
    expect(status).to.equal(200);
    expect(headers).to.not.have.any.keys('x-a', 'location', 'set-cookie', 'content-type');
  });

  it('leaves out a header beyond ISO-8859-1, whose low bytes could be a line break', async () => {
    const app = await start((_request, response) => response.setHeader('X-A', 'a\u010d\u010aX-B: b'));
    expect((await app.send('GET /')).headers).to.not.have.any.keys('x-a', 'x-b');
  });

  it('sends no body for HEAD, 204 and 304, so that the connection stays in step', async () => {
    const app = await start((request, response) => {
      response.setStatus(Number(request.getParameter('status')));
      response.setHeader('Transfer-Encoding', 'gzip');
      response.getWriter().write('x'.repeat(20_000));
    });
    const connection = await RawConnection.open(app.port);
    for (const line of ['HEAD /?status=200', 'GET /?status=204', 'GET /?status=304']) {
      connection.received = '';
      const head = await connection.write(`${line} HTTP/1.1\r\nHost: a\r\n\r\n`).until(/\r\n\r\n/);
      expect(head)
        .to.match(/^HTTP.*\r\n\r\n$/s)
        .and.not.match(/transfer-encoding/i);
      expect(/content-length: (\d+)/i.exec(head)?.[1]).to.equal(line.startsWith('HEAD') ? '20000' : undefined);
    }
    connection.socket.destroy();
  });

  it('breaks the connection when the body is short of its declared length', async () => {
    const app = await start((_request, response) => (response.setContentLength(10), response.getWriter().write('abc')));
    expect(await failureOf(app.send('GET /'))).to.have.property('code', 'ECONNRESET');
  });

  it('sends what is flushed while the servlet is still at work', async () => {
    let proceed!: () => void;
    const app = await start(async (_request, response) => {
      response.getWriter().write('early');
      response.flushBuffer();
      await new Promise<void>((resolve) => (proceed = resolve));
    });
    const response = await app.open('GET /');
    expect(String((await once(response, 'data'))[0])).to.equal('early');
    proceed();
    await once(response, 'end');
  });

  it('pipes a request into the response through Node streams', async () => {
    const app = await start((request, response) =>
      pipeline(request.getInputStream().toReadable(), response.getOutputStream().toWritable()),
    );
    const body = Buffer.alloc(1_000_003, 'abcdefg');
    expect((await app.send('PUT /', { body })).bytes.equals(body)).to.equal(true);
  });

  it('stops pulling from a source while the client does not read, and fails the pipe when it leaves', async () => {
    let pulled = 0;
    let failure: unknown;
    const endless = new Readable({ read: () => endless.push(Buffer.alloc(65_536, ++pulled)) });
    const app = await start((_request, response) =>
      pipeline(endless, response.getOutputStream().toWritable()).catch((thrown) => (failure = thrown)),
    );
    const response = await app.open('GET /');
    await sleep(100);
    expect(pulled).to.be.within(1, 500);
    response.destroy();
    await eventually(() => failure);
    expect(failure).to.be.instanceOf(ClientAbortException);
  });
});
