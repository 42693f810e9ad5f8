import { expect } from 'chai';
import {
  AccessDeniedException,
  type AccessDeniedHandler,
  AccessDeniedHandlerImpl,
  AnonymousAuthenticationFilter,
  type AuthenticationException,
  AuthorizationServiceException,
  CompositeAccessDeniedHandler,
  DelegatingAccessDeniedHandler,
  DispatcherType,
  ExceptionTranslationFilter,
  Filter,
  type FilterChain,
  type HttpServletRequest,
  type HttpServletResponse,
  HttpStatus,
  HttpStatusAccessDeniedHandler,
  LoginUrlAuthenticationEntryPoint,
  NoOpAccessDeniedHandler,
  NullRequestCache,
  RequestMatcherDelegatingAccessDeniedHandler,
  WebAttributes,
} from 'vernal';
import { failureOf } from '../../../support/failureOf.js';
import { become, currentName } from '../../../support/principals.js';
import { later, securedSites } from '../../../support/securedSites.js';

const deny = () => {
  throw new AccessDeniedException('no');
};

describe('ExceptionTranslationFilter', () => {
  const start = securedSites();
  const toLogin = () => new ExceptionTranslationFilter(new LoginUrlAuthenticationEntryPoint('/login'));
  const asAlice = Filter.of((request, response, chain) => (become('alice'), chain.doFilter(request, response)));

  it('sends an anonymous user to log in, finding the denial among the causes of a late failure', async () => {
    const site = await start([new AnonymousAuthenticationFilter('key'), toLogin()], async () => {
      await later();
      throw new Error('wrapped', { cause: new AccessDeniedException('no') });
    });
    const { headers, cookie } = await site.send('GET /a');
    expect(headers.location).to.equal('/login');
    expect(cookie).to.contain('JSESSIONID');
  });

  it('gives a known user to the access-denied handler', async () => {
    const filter = toLogin();
    const site = await start([asAlice, filter], (request) =>
      request.getDispatcherType() === DispatcherType.FORWARD
        ? request.getAttribute<Error>(WebAttributes.ACCESS_DENIED_403)!.message
        : deny(),
    );
    const answer = async (handler: AccessDeniedHandler) => {
      filter.setAccessDeniedHandler(handler);
      const { status, text } = await site.send('GET /a');
      return status === 403 ? `403 ${text}` : status;
    };
    const page = new AccessDeniedHandlerImpl();
    page.setErrorPage('/denied');
    const gone = new HttpStatusAccessDeniedHandler(HttpStatus.GONE);
    expect((await site.send('GET /a')).status).to.equal(403);
    expect(await answer(page)).to.equal('403 no');
    expect(await answer(new CompositeAccessDeniedHandler(later, new NoOpAccessDeniedHandler(), gone))).to.equal(410);
    expect(await answer(new DelegatingAccessDeniedHandler(new Map([[AccessDeniedException, gone]]), page))).to.equal(410);
    expect(await answer(new DelegatingAccessDeniedHandler(new Map([[AuthorizationServiceException, gone]]), page))).to.equal(
      '403 no',
    );
    expect(
      await answer(
        new RequestMatcherDelegatingAccessDeniedHandler(
          [
            [() => false, page],
            [() => true, gone],
          ],
          page,
        ),
      ),
    ).to.equal(410);
  });

  it('calls sendStartAuthentication with the reason, and the entry point with no user', async () => {
    const filter = new (class extends ExceptionTranslationFilter {
      protected override async sendStartAuthentication(
        request: HttpServletRequest,
        response: HttpServletResponse,
        chain: FilterChain,
        reason: AuthenticationException,
      ) {
        await later();
        response.getWriter().write(`${reason.name} for ${currentName()}, `);
        await super.sendStartAuthentication(request, response, chain, reason);
      }
    })((_request, response) => response.getWriter().write(`then ${currentName()}`), new NullRequestCache());
    const site = await start([new AnonymousAuthenticationFilter('key'), filter], deny);
    expect((await site.send('GET /')).text).to.equal('InsufficientAuthenticationException for anonymousUser, then nobody');
  });

  it('passes other failures on, and explains a denial after the commit', async () => {
    const seen: string[] = [];
    const catching = Filter.of(
      async (request, response, chain) => void seen.push((await failureOf(() => chain.doFilter(request, response))).message),
    );
    const site = await start([catching, toLogin()], (request, response) => {
      if (request.getServletPath() === '/other') throw new TypeError('other');
      response.flushBuffer();
      deny();
    });
    await site.send('GET /other');
    await site.send('GET /late');
    expect(seen[0]).to.equal('other');
    expect(seen[1]).to.contain('the response is committed');
  });
});
