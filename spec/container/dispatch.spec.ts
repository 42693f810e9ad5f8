import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { DispatcherType } from '../../src/servlet/DispatcherType.js';
import { RequestDispatcher } from '../../src/servlet/RequestDispatcher.js';
import { UnavailableException } from '../../src/servlet/UnavailableException.js';
import { captureLogs } from '../support/captureLogs.js';
import { type Handler, onEachConnector, servletOf } from '../support/serve.js';

const servlets = (context, handlers: Record<string, Handler>) => {
  for (const [pattern, handler] of Object.entries(handlers))
    context.addServlet(`at ${pattern}`, servletOf(handler)).addMapping(pattern);
};
const forwardTo = (path: string) => (request, response) => request.getRequestDispatcher(path).forward(request, response);

onEachConnector("the container's dispatch", (serve) => {
  it('describes each kind of mapping', async () => {
    const describe: Handler = (request, response) => {
      const mapping = request.getHttpServletMapping();
      const paths = `${request.getServletPath()}|${request.getPathInfo()}`;
      response.getWriter().write(`${mapping.getMappingMatch()}|${mapping.getPattern()}|${mapping.getMatchValue()}|${paths}`);
    };
    const app = await serve((context) =>
      servlets(context, { '': describe, '/': describe, '/a': describe, '/p/*': describe, '*.do': describe }),
    );
    const answers = await Promise.all(['/', '/x', '/a', '/p/q/r', '/x/y.do'].map((path) => app.send(`GET ${path}`)));
    expect(answers.map(({ text }) => text)).to.eql([
      'CONTEXT_ROOT||||/',
      'DEFAULT|/||/x|null',
      'EXACT|/a|a|/a|null',
      'PATH|/p/*|q/r|/p|/q/r',
      'EXTENSION|*.do|x/y|/x/y.do|null',
    ]);
  });

  for (const method of ['forward', 'include']) {
    for (const caller of ['servlet', 'filter']) {
      it(`finishes a ${method} that a ${caller} does not await, before the filters outside unwind`, async () => {
        const events: string[] = [];
        const forgetful = (request, response) => void request.getRequestDispatcher('/slow')[method](request, response);
        const app = await serve((context, container) => {
          const outer = context.addFilter('outer', async (request, response, chain) => {
            await Promise.resolve(chain.doFilter(request, response)).finally(() => events.push('unwound'));
          });
          outer.addMappingForUrlPatterns(null, true, '/*');
          if (caller === 'filter') context.addFilter('forgetful', forgetful).addMappingForUrlPatterns(null, true, '/*');
          servlets(context, {
            '/': forgetful,
            '/slow': async (request, response) => {
              await sleep(5);
              if (request.getParameter('fail') !== null) throw new RangeError('late');
              events.push('target');
              response.getWriter().write('target');
            },
            '/error': (_request, response) => response.getWriter().write('error page'),
          });
          container.addErrorPage(RangeError, '/error');
        });
        const logs = await captureLogs(async () => {
          expect([(await app.send('GET /')).text, ...events]).to.eql(['target', 'target', 'unwound']);
          expect(await app.send('GET /?fail')).to.include({ status: 500, text: 'error page' });
        });
        expect(logs.filter(({ message }) => message.includes('did not await a forward'))).to.have.length(1);
      });
    }
  }

  it('ends a loop of forwards with a 500', async () => {
    const app = await serve((context) => servlets(context, { '/': async (...both) => (await null, forwardTo('/')(...both)) }));
    const logs = await captureLogs(async () => expect((await app.send('GET /')).status).to.equal(500));
    expect(logs[0]!.error!.message).to.contain("servlet 'at /' is probably in a loop");
  });

  it('stays in the ERROR dispatch when an error page forwards', async () => {
    const app = await serve((context, container) => {
      servlets(context, {
        '/': (_request, response) => response.sendError(403),
        '/error': forwardTo('/view'),
        '/view': (request, response) =>
          response.getWriter().write(`${request.getDispatcherType()} ${request.getAttribute(RequestDispatcher.ERROR_METHOD)}`),
      });
      container.addErrorPage('/error');
    });
    expect(await app.send('DELETE /')).to.include({ status: 403, text: 'ERROR DELETE' });
  });

  it('shows nothing of a failure, even one that is no Error or that comes from the error page', async () => {
    const fail: Handler = (request, response) => {
      response.getWriter().write('secret');
      return Promise.reject(request.getParameter('plain') === null ? new Error('secret') : 'secret');
    };
    const app = await serve((context, container) => (servlets(context, { '/': fail }), container.addErrorPage('/error')));
    for (const { status, text } of [await app.send('GET /'), await app.send('GET /?plain')]) {
      expect(status).to.equal(500);
      expect(text).to.contain('500 Internal Server Error').and.not.contain('secret');
    }
  });

  it('keeps a servlet out of service for as long as it asked', async () => {
    let calls = 0;
    const app = await serve((context) =>
      servlets(context, { '/': () => Promise.reject(new UnavailableException(`call ${++calls}`, 30)) }),
    );
    await app.send('GET /');
    const { status, headers } = await app.send('GET /');
    expect([status, headers['retry-after'], calls]).to.eql([503, '30', 1]);
  });

  it('names, once, a filter that neither answers nor continues, and not one that sets a status', async () => {
    const app = await serve((context) => {
      context.addFilter('mute', () => undefined).addMappingForUrlPatterns(null, true, '/mute');
      context
        .addFilter('terse', (_request, response) => response['setStatus'](200))
        .addMappingForUrlPatterns(null, true, '/terse');
    });
    const logs = await captureLogs(async () => {
      for (const path of ['/terse', '/mute', '/mute'])
        expect(await app.send(`GET ${path}`)).to.include({ status: 200, text: '' });
    });
    expect(logs).to.have.length(1);
    expect(logs[0]!.message).to.match(/\(mute\) neither answered/);
  });

  it('tells which filters and servlet a path would get', async () => {
    const { container } = await serve((context) => {
      servlets(context, { '/api/*': () => undefined });
      context.addFilter('named', () => undefined).addMappingForServletNames(null, false, '*');
      context.addFilter('api', () => undefined).addMappingForUrlPatterns(null, true, '/api/*', '*.json');
    });
    const resolved = container.resolve('/x/../api/a.json', DispatcherType.REQUEST)!;
    expect([resolved.servletName, ...resolved.filters.map(({ name }) => name)]).to.eql(['at /api/*', 'api', 'named']);
    expect(container.resolve('/api', DispatcherType.ERROR)!.filters).to.eql([]);
    expect(container.resolve('/..', DispatcherType.REQUEST)).to.equal(null);
  });

  describe('to the default servlet', () => {
    let folder: string;
    before(() => {
      folder = mkdtempSync(join(tmpdir(), 'vernal-spec-'));
      for (const file of ['outside.txt', 'root/a.txt', 'root/docs/index.html', 'root/WEB-INF/view.html']) {
        mkdirSync(dirname(join(folder, file)), { recursive: true });
        writeFileSync(join(folder, file), file);
      }
      symlinkSync(join(folder, 'outside.txt'), join(folder, 'root/link.txt'));
    });
    after(() => rmSync(folder, { recursive: true }));

    const start = () =>
      serve(
        (context, container) => {
          container.addWelcomeFiles('home', 'index.html');
          servlets(context, {
            '/home': forwardTo('/WEB-INF/view.html'),
            '/page': (request, response) => {
              response.getWriter().write('top ');
              return request.getRequestDispatcher('a.txt')!.include(request, response);
            },
          });
        },
        { documentRoot: join(folder, 'root') },
      );

    it('serves a file, a range of it, or 304', async () => {
      const app = await start();
      const { text, headers } = await app.send('GET /a.txt');
      expect([text, headers['content-type']]).to.eql(['root/a.txt', 'text/plain']);
      expect(await app.send('GET /a.txt', { headers: { range: 'bytes=-3' } })).to.include({ status: 206, text: 'txt' });
      expect(await app.send('GET /a.txt', { headers: { range: 'bytes=99-' } })).to.include({ status: 416 });
      expect(await app.send('GET /a.txt', { headers: { 'if-none-match': headers.etag } })).to.include({ status: 304 });
      expect((await app.send('HEAD /a.txt')).headers['content-length']).to.equal('10');
    });

    it('serves welcome files, includes, and WEB-INF to a forward', async () => {
      const app = await start();
      expect((await app.send('GET /docs?a=1')).headers.location).to.equal('/docs/?a=1');
      expect((await app.send('GET /docs/')).text).to.equal('root/docs/index.html');
      expect((await app.send('GET /')).text).to.equal('root/WEB-INF/view.html');
      expect((await app.send('GET /page')).text).to.equal('top root/a.txt');
    });

    it('gives nothing private, linked, or under a second name', async () => {
      const app = await start();
      for (const path of ['/WEB-INF/view.html', '/x/../WEB-INF;a/view.html', '/link.txt', '/a.txt/', '/missing']) {
        expect((await app.send(`GET ${path}`)).status, path).to.equal(404);
      }
      expect(app.container.getServletContext().getRealPath('/../outside.txt')).to.equal(null);
    });
  });
});
