import {
  AbstractAuthenticationTargetUrlRequestHandler,
  type Authentication,
  type AuthenticationSuccessHandler,
  AuthorityUtils,
  type Consumer,
  CookieClearingLogoutHandler,
  DefaultRedirectStrategy,
  type Filter,
  ForwardLogoutSuccessHandler,
  type HttpServletRequest,
  type HttpServletResponse,
  HttpStatus,
  HttpStatusReturningLogoutSuccessHandler,
  LogoutFilter,
  type LogoutHandler,
  type LogoutSuccessHandler,
  SecurityContextLogoutHandler,
  SimpleUrlLogoutSuccessHandler,
} from 'vernal';

/** A LogoutFilter for each way of choosing where the user goes afterwards. */
export class Logouts {
  static filters(): Filter[] {
    const clear: LogoutHandler = new SecurityContextLogoutHandler();

    const contextRelative = new DefaultRedirectStrategy();
    contextRelative.setContextRelative(true);
    const seeOther = new DefaultRedirectStrategy();
    seeOther.setStatusCode(HttpStatus.SEE_OTHER);

    return [
      new LogoutFilter('/open/bye', clear),
      Logouts.at('/out/sso', new LogoutFilter('https://localhost:9443/sso/logout', clear)),
      Logouts.at('/out/blank', new LogoutFilter('', clear)),
      Logouts.at(
        '/out/any/*',
        new LogoutFilter(new HttpStatusReturningLogoutSuccessHandler(), clear, new CookieClearingLogoutHandler('theme')),
      ),
      Logouts.at('/out/forward', new LogoutFilter(new ForwardLogoutSuccessHandler('/open/bye'), clear)),
      Logouts.at('/out/role', new LogoutFilter(new RoleTargetHandler(), clear)),
      Logouts.at('/out/committed', new LogoutFilter('/open/bye', Logouts.answerEarly, clear)),
      Logouts.at('/out/header', new HeaderLogoutFilter(clear)),
      Logouts.redirecting('/out/parameter', () => {}),
      Logouts.redirecting('/out/referer', (handler) => handler.setUseReferer(true)),
      Logouts.redirecting('/out/always', (handler) => {
        handler.setUseReferer(true);
        handler.setAlwaysUseDefaultTargetUrl(true);
      }),
      Logouts.redirecting('/out/relative', (handler) => handler.setRedirectStrategy(contextRelative)),
      Logouts.redirecting('/out/see-other', (handler) => handler.setRedirectStrategy(seeOther)),
    ];
  }

  private static at(url: string, filter: LogoutFilter): LogoutFilter {
    filter.setFilterProcessesUrl(url);
    return filter;
  }

  /** Goes to the "next" parameter, or else to /open/bye, unless the adjustment says otherwise. */
  private static redirecting(url: string, adjustment: Consumer<SimpleUrlLogoutSuccessHandler>): LogoutFilter {
    const handler = new SimpleUrlLogoutSuccessHandler();
    handler.setDefaultTargetUrl('/open/bye');
    handler.setTargetUrlParameter('next');
    adjustment(handler);
    return Logouts.at(url, new LogoutFilter(handler, new SecurityContextLogoutHandler()));
  }

  private static answerEarly(
    _request: HttpServletRequest,
    response: HttpServletResponse,
    _authentication: Authentication | null,
  ): void {
    response.setContentType('text/plain;charset=UTF-8');
    response.getWriter().write('already answered');
    response.flushBuffer();
  }
}

/** Logs out at its own URL, and at any other if the request carries X-Sign-Out. */
class HeaderLogoutFilter extends LogoutFilter {
  constructor(handler: LogoutHandler) {
    super(new HttpStatusReturningLogoutSuccessHandler(HttpStatus.NO_CONTENT), handler);
  }

  protected override requiresLogout(request: HttpServletRequest, response: HttpServletResponse): boolean {
    return request.getHeader('X-Sign-Out') != null || super.requiresLogout(request, response);
  }
}

/** Sends administrators to their own page, after login or logout; others get the usual target with a language added. */
export class RoleTargetHandler
  extends AbstractAuthenticationTargetUrlRequestHandler
  implements AuthenticationSuccessHandler, LogoutSuccessHandler
{
  constructor() {
    super();
    this.setDefaultTargetUrl('/open/home');
    this.setTargetUrlParameter('next');
  }

  async onAuthenticationSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication,
  ): Promise<void> {
    await this.handle(request, response, authentication);
  }

  async onLogoutSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication | null,
  ): Promise<void> {
    await this.handle(request, response, authentication);
  }

  protected override determineTargetUrl(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication | null,
  ): string {
    if (authentication != null && AuthorityUtils.authorityListToSet(authentication.getAuthorities()).has('ROLE_ADMIN'))
      return '/admin/home';
    const language = request.getParameter('lang');
    return super.determineTargetUrl(request, response, authentication) + (language == null ? '' : '?lang=' + language);
  }
}
