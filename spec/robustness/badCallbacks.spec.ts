import { expect } from 'chai';
import sinon from 'sinon';
import {
  AuthorizationDecision,
  AuthorizationFilter,
  Duration,
  GetMapping,
  type HttpServletRequest,
  LogFactory,
  RestController,
  type ServletRequest,
} from 'vernal';
import { eventually } from '../support/rawHttp.js';
import { applications, chainOf, TwoUsers } from '../support/securedApplication.js';
import { CONNECTORS, onEachConnector, servletOf } from '../support/serve.js';

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

const unreadable = (name: string) => Object.defineProperty(new Error('x'), name, { get: () => raise(new Error('unreadable')) });
const raise = (thrown: unknown): never => {
  throw thrown;
};

const THROWN: Record<string, () => unknown> = {
  'an Error': () => new Error('hidden'),
  'a string': () => 'hidden',
  undefined: () => undefined,
  null: () => null,
  'a symbol': () => Symbol('hidden'),
  'an object with no prototype': () => Object.create(null),
  'a revoked proxy': revoked,
  'an Error that is its own cause': () => {
    const error = new Error('hidden');
    return Object.assign(error, { cause: error });
  },
  'an Error with an unreadable cause': () => unreadable('cause'),
  'an Error with an unreadable message': () => unreadable('message'),
};

const FAULTS: [string, () => unknown][] = Object.entries(THROWN).flatMap(([title, make]) => [
  [`throws ${title}`, () => raise(make())],
  [`rejects with ${title}`, () => Promise.resolve().then(() => raise(make()))],
]);

/** The status when it fails, and when it never settles. A listener that only hears of something does not fail the request. */
const PLACES = {
  filter: [500, 503],
  'filter, after the chain,': [500, 503],
  handler: [500, 503],
  'error page': [404, 503],
  'listener for the start of a request': [500, 503],
  'listener for the end of a request': [200, 503],
  'session listener': [200, 200],
  logger: [200, 200],
};

onEachConnector('a container, given code that fails', (serve) => {
  /** The fault strikes at the place, for the path /bad. A request for /held waits until it is let go. */
  async function start(place: string) {
    const state = { fault: (): unknown => undefined, struck: 0, held: null as (() => void) | null };
    const strike = (here: string, request?: ServletRequest) => {
      if (here !== place || (request && (request as HttpServletRequest).getRequestURI() !== '/bad')) return undefined;
      state.struck++;
      return state.fault() as void;
    };
    const servlet = servletOf(async (request, response) => {
      const path = request.getRequestURI();
      if (path === '/error') return strike('error page');
      if (path === '/held') await new Promise<void>((resolve) => (state.held = resolve));
      if (path === '/bad') {
        if (place === 'error page') return response.sendError(404);
        request.getSession();
        const previous = LogFactory.setSink(() => strike('logger'));
        LogFactory.getLog('application').error('A line');
        LogFactory.setSink(previous);
      }
      await strike('handler', request);
      response.getWriter().print('served');
    });
    const site = await serve(
      (context, container) => {
        context.addServlet('s', servlet).addMapping('/');
        context
          .addFilter('f', {
            doFilter: (request, response, chain) =>
              strike('filter', request) ??
              Promise.resolve(chain.doFilter(request, response)).then(() => strike('filter, after the chain,', request)),
          })
          .addMappingForUrlPatterns(null, true, '/*');
        context.addListener({
          requestInitialized: (event) => strike('listener for the start of a request', event.getServletRequest()),
          requestDestroyed: (event) => strike('listener for the end of a request', event.getServletRequest()),
          sessionCreated: () => strike('session listener'),
        });
        container.addErrorPage(404, '/error');
      },
      { requestTimeout: Duration.ofMillis(40) },
    );
    return { site, state };
  }

  for (const [place, [failed, unsettled]] of Object.entries(PLACES)) {
    it(`answers ${failed} when a ${place} throws or rejects, and spares a request in flight`, async () => {
      // The clock stands still, so no request runs out of time.
      sinon.useFakeTimers({ toFake: ['Date'], now: Date.now() });
      const { site, state } = await start(place);
      const other = site.send('GET /held');
      await eventually(() => state.held);
      const wrong: string[] = [];
      for (const [title, fault] of FAULTS) {
        state.fault = fault;
        const { status, text } = await site.send('GET /bad').catch(() => ({ status: 0, text: '' }));
        if (status !== failed || text.includes('hidden')) wrong.push(`${title}: ${status}`);
      }
      state.held!();
      expect(wrong).to.deep.equal([]);
      expect(state.struck).to.equal(FAULTS.length);
      expect((await other).text).to.equal('served');
    });

    it(`answers ${unsettled} when a ${place} never settles, and serves others meanwhile`, async () => {
      const clock = sinon.useFakeTimers({ toFake: ['Date'], now: Date.now() });
      const { site, state } = await start(place);
      state.fault = () => new Promise(() => undefined);
      const stuck = site.send('GET /bad');
      await eventually(() => state.struck === 1);
      expect((await site.send('GET /')).text).to.equal('served');
      clock.tick(1000);
      expect((await stuck).status).to.equal(unsettled);
    });
  }
});

describe('a secured application, given code that fails', () => {
  const start = applications();

  for (const connector of CONNECTORS) {
    it(`answers 500 when a security filter, a rule or a controller throws or rejects (on ${connector})`, async () => {
      let fault: () => unknown;
      const strike = (path: string, request: ServletRequest) =>
        ((request as HttpServletRequest).getRequestURI() === path ? fault() : undefined) as undefined;

      @RestController
      class Pages {
        @GetMapping('/controller')
        page() {
          return fault();
        }
      }

      const chain = chainOf((http) =>
        http
          .addFilterBefore(
            { doFilter: (request, response, next) => strike('/filter', request) ?? next.doFilter(request, response) },
            AuthorizationFilter,
          )
          .authorizeHttpRequests((requests) =>
            requests
              .anyRequest()
              .access((_user, context) => strike('/rule', context.getRequest()) ?? new AuthorizationDecision(true)),
          ),
      );
      const { send } = await start([Pages, chain, TwoUsers], { args: [`--vernal.connector=${connector}`] });
      const wrong: string[] = [];
      for (const [title, each] of FAULTS) {
        fault = each;
        for (const path of ['/filter', '/rule', '/controller']) {
          const { status, text } = await send(`GET ${path}`).catch(() => ({ status: 0, text: '' }));
          if (status !== 500 || text.includes('hidden')) wrong.push(`${path} ${title}: ${status}`);
        }
      }
      expect(wrong).to.deep.equal([]);
    });
  }
});
